package web

import (
	"context"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

// slots limit how many calls do something at once.
type slots struct {
	taken   chan struct{}
	waiting atomic.Int64
}

func newSlots(n int) *slots { return &slots{taken: make(chan struct{}, n)} }

// enter waits for a slot. Unless it returns an error, leave must be called.
func (s *slots) enter(ctx context.Context) error {
	s.waiting.Add(1)
	defer s.waiting.Add(-1)
	select {
	case s.taken <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s *slots) leave() { <-s.taken }

// isWanted reports whether a call waits for a slot, and none is free.
func (s *slots) isWanted() bool { return s.waiting.Load() > 0 && len(s.taken) == cap(s.taken) }

// A watchedWriter drops a slow client, to free the memory or the slot that its answer holds. It makes a write fail once that write has lasted for longer
// than patience, if isNeeded reports that others need what the answer holds.
type watchedWriter struct {
	http.ResponseWriter
	patience time.Duration
	isNeeded func() bool
}

func (w watchedWriter) Write(p []byte) (int, error) {
	// The lock keeps the timer from touching the connection after the write, when it may serve another request.
	var mu sync.Mutex
	var timer *time.Timer
	mu.Lock()
	timer = time.AfterFunc(w.patience, func() {
		mu.Lock()
		defer mu.Unlock()
		if timer != nil && w.isNeeded() {
			_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now()) // a closed connection needs none
		} else if timer != nil {
			timer.Reset(w.patience / 10)
		}
	})
	mu.Unlock()
	defer func() {
		mu.Lock()
		defer mu.Unlock()
		timer.Stop()
		timer = nil
	}()
	return w.ResponseWriter.Write(p)
}
