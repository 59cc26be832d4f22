package web

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/wtc/wtc"
)

// A source hands out the archive's current state, and reopens the archive when it changes. A
// request keeps the state that it started with.
type source struct {
	*Options

	mu      sync.Mutex
	current *lease
	checked time.Time
	failure string // the error of the last failed attempt to reopen, kept so that it is logged only once
}

// A lease is an open archive, which the last of its holders closes.
type lease struct {
	*wtc.Archive
	holders atomic.Int64
}

func (l *lease) release() {
	if l != nil && l.holders.Add(-1) == 0 {
		_ = l.Close() // nothing was written
	}
}

// acquire returns a lease that must be released. If the archive has changed but cannot be opened,
// for example while it is being overwritten by a copy, the lease is on the last state that could be
// opened.
func (s *source) acquire() *lease {
	s.mu.Lock()
	defer s.mu.Unlock()
	if time.Since(s.checked) >= s.Recheck {
		s.refresh()
		s.checked = time.Now()
	}
	s.current.holders.Add(1)
	return s.current
}

func (s *source) refresh() {
	if !s.current.Stale() {
		return
	}
	if err := s.reopen(); err != nil && err.Error() != s.failure {
		s.failure = err.Error()
		s.Log.Printf("serving the archive as it last was: %v", err)
	}
}

func (s *source) reopen() error {
	a, err := s.Open()
	if err != nil {
		return err
	}
	s.current.release()
	s.current, s.failure = &lease{Archive: a}, ""
	s.current.holders.Add(1)
	return nil
}

func (s *source) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.current.release()
}
