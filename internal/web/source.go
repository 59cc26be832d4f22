package web

import (
	"log"
	"sync"
	"sync/atomic"

	"github.com/wtc/wtc"
)

// A source hands out the archive as it is now. A request keeps the state that it started with.
type source struct {
	open func() (*wtc.Archive, error)
	log  *log.Logger

	mu      sync.Mutex
	current *lease
	failure string // of the last attempt to reopen it, which is logged once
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

// acquire returns a lease that must be released. If the archive has changed and cannot be
// opened, as while it is being copied over, that is of its last state.
func (s *source) acquire() *lease {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current.Stale() {
		if err := s.reopen(); err != nil && err.Error() != s.failure {
			s.failure = err.Error()
			s.log.Printf("serving the archive as it last was: %v", err)
		}
	}
	s.current.holders.Add(1)
	return s.current
}

func (s *source) reopen() error {
	a, err := s.open()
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
