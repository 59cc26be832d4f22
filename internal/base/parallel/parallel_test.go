package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestStepsRunInOrder(t *testing.T) {
	var order []int
	err := For(t.Context(), 8, 500, func(task Task) error {
		return task.InOrder(func() error {
			order = append(order, task.Index)
			return nil
		})
	})
	if err != nil || len(order) != 500 || !slices.IsSorted(order) {
		t.Errorf("got %v, %v", order, err)
	}
}

func TestFailureReleasesWaitingTasks(t *testing.T) {
	failure, steps := errors.New("failure"), 0
	err := For(t.Context(), 8, 500, func(task Task) error {
		if task.Index == 20 {
			return failure
		}
		return task.InOrder(func() error {
			steps++
			return nil
		})
	})
	if !errors.Is(err, failure) || steps > 20 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestCancelStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ran := 0
	err := For(ctx, 1, 10, func(Task) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("got %v after %d tasks", err, ran)
	}
}

func TestPipelineKeepsOrderAndStopsAtAnError(t *testing.T) {
	broken := errors.New("broken")
	for _, failing := range []string{"", "prepare", "work"} {
		var prepared int
		var running atomic.Int32
		p := NewPipeline(t.Context(), func(job *int) (Step, error) {
			*job, prepared = prepared, prepared+1
			if *job == 50 && failing == "prepare" {
				return Heavy, broken
			} else if *job == 100 {
				return End, nil
			}
			return []Step{Light, Heavy, Heavy, Heavy, Heavy}[*job%5], nil
		}, func(_ context.Context, job *int) error {
			running.Add(1)
			defer running.Add(-1)
			runtime.Gosched()
			if *job == 50 && failing == "work" {
				return broken
			}
			return nil
		})
		n := 0
		job, err := p.Next()
		for ; job != nil; job, err = p.Next() {
			if *job != n || prepared > n+2*Threads(0) {
				t.Fatalf("job %d comes as number %d, with %d prepared", *job, n, prepared)
			}
			n++
		}
		p.Close()
		if want := map[bool]int{true: 100, false: 50}[failing == ""]; n != want || errors.Is(err, broken) != (want == 50) || running.Load() != 0 {
			t.Errorf("failing in %q: %d jobs, then %v, with %d still running", failing, n, err, running.Load())
		}
	}
}

func TestRampGrowsToItsFullSize(t *testing.T) {
	ramp := NewRamp(3, 100)
	for i, want := range []int{3, 12, 48, 100, 100} {
		if got := ramp.Next(); got != want {
			t.Errorf("job %d has the size %d, want %d", i, got, want)
		}
	}
}

// synctest fails the test if a goroutine is left waiting.
func TestClosedPipelineLeavesNoGoroutine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for wanted := range 20 {
			p := NewPipeline(t.Context(), func(*int) (Step, error) { return Heavy, nil }, func(context.Context, *int) error { return nil })
			for range wanted {
				if job, err := p.Next(); job == nil {
					t.Fatalf("the jobs end with %v", err)
				}
			}
			p.Close()
			p.Close()
		}
	})
}

// synctest fails the test if a goroutine is left waiting.
func TestAPanicInAnyTaskReachesTheCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for bad := range 12 {
			do := func(i int) {
				time.Sleep(time.Second) // so that every thread gets a task
				if i == bad {
					panic(bad)
				}
			}
			for name, run := range map[string]func(){
				"For": func() {
					_ = For(t.Context(), 4, 12, func(task Task) error {
						do(task.Index)
						return task.InOrder(func() error { return nil })
					})
				},
				"Pipeline": func() {
					prepared := 0
					p := NewPipeline(t.Context(), func(job *int) (Step, error) {
						*job, prepared = prepared, prepared+1
						return Heavy, nil
					}, func(_ context.Context, job *int) error { do(*job); return nil })
					defer p.Close()
					for range 12 {
						_, _ = p.Next()
					}
				},
			} {
				func() {
					defer func() {
						if got := recover(); got != any(bad) {
							t.Errorf("%s, with a panic in task %d: recovered %v", name, bad, got)
						}
					}()
					run()
				}()
			}
		}
	})
}

func TestLazyKeepsOnlyASuccess(t *testing.T) {
	calls := 0
	get := Lazy(func() (int, error) {
		if calls++; calls == 1 {
			return 0, errors.ErrUnsupported
		}
		return calls, nil
	})
	_, first := get()
	second, _ := get()
	if third, err := get(); first == nil || second != 2 || third != 2 || err != nil {
		t.Errorf("got %v, then %d, then %d, %v", first, second, third, err)
	}
}
