// Package parallel spreads work over goroutines, and keeps the results in order.
//
// [For] runs a known number of tasks, each of which may do one step, such as writing its output, in
// turn with [Task.InOrder]. A [Pipeline] serves a caller that pulls results one at a time and may
// stop early, and a [Ramp] chooses the sizes of its jobs.
package parallel

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"github.com/wtc/wtc/internal/base/panics"
)

// Threads returns n, or the number of usable cores if n is not positive.
func Threads(n int) int {
	if n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// A Task is one call made by [For].
type Task struct {
	// Index is the task's number.
	Index int
	// Worker is below the number of threads, and differs between tasks that
	// run at the same time. It indexes per-thread scratch space.
	Worker int

	run *run
}

// A run is the state that the tasks of one call of [For] share.
type run struct {
	mu      sync.Mutex
	changed sync.Cond
	next    int // the next task to hand out
	turn    int // the task whose InOrder step may run
	err     error
	relay   panics.Relay
}

// For calls do for the tasks 0 to n-1, which start in that order. It stops at
// the first error, or when ctx is cancelled, and returns once no task runs. A panic in any
// task stops it too, and goes on in the caller's goroutine.
func For(ctx context.Context, threads, n int, do func(Task) error) error {
	r := &run{}
	r.changed.L = &r.mu
	work := func(worker int) {
		for {
			i, ok := r.take(n)
			if !ok {
				return
			}
			err := ctx.Err()
			if err == nil {
				err = do(Task{Index: i, Worker: worker, run: r})
			}
			if err != nil {
				r.fail(err)
			}
		}
	}
	var wg sync.WaitGroup
	for worker := 1; worker < min(threads, n); worker++ {
		wg.Go(func() { r.relay.Run(func() { work(worker) }, r.abandon) })
	}
	defer wg.Wait()
	defer r.abandon() // in case the next line panics
	work(0)
	wg.Wait()
	r.relay.Resume()
	return r.err
}

// InOrder waits until all earlier tasks have done their steps, and then calls step. If any task of
// a call of [For] uses InOrder, every task that succeeds must use it exactly once.
func (t Task) InOrder(step func() error) error {
	r := t.run
	r.mu.Lock()
	for r.turn != t.Index && r.err == nil {
		r.changed.Wait()
	}
	err := r.err
	r.mu.Unlock()
	if err == nil {
		err = step()
	}
	if err != nil {
		return err
	}
	r.mu.Lock()
	r.turn++
	r.mu.Unlock()
	r.changed.Broadcast()
	return nil
}

func (r *run) take(n int) (int, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.next++
	return r.next - 1, r.next <= n && r.err == nil
}

// errAbandoned ends the other tasks of a run that is left by a panic.
var errAbandoned = errors.New("another task has panicked")

func (r *run) abandon() { r.fail(errAbandoned) }

func (r *run) fail(err error) {
	r.mu.Lock()
	if r.err == nil {
		r.err = err
	}
	r.mu.Unlock()
	r.changed.Broadcast()
}
