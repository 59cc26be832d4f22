//go:build unix

package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/wtc/wtc/benchmarks/harness"
)

// A job does some work, and returns a number that all jobs of a race must agree on.
type job func() int

// cpuTime leaves out the waits for the disk, and what other processes take.
func cpuTime() time.Duration {
	var now unix.Timespec
	check(unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &now))
	return time.Duration(now.Nano())
}

// race runs the jobs in turn, so that a machine whose speed drifts treats them
// alike, and returns the median seconds of each. The first round only warms up.
func race(budget time.Duration, jobs ...job) []float64 {
	const leastRounds, leastTime = 3, 5 * time.Millisecond
	times, want := make([]harness.Times, len(jobs)), jobs[0]()
	runtime.GC()
	for round, start := 0, time.Now(); round <= leastRounds || time.Since(start) < budget; round++ {
		for i, job := range jobs {
			var took time.Duration
			runs := 0
			for before := cpuTime(); took < min(leastTime, budget) || runs == 0; runs, took = runs+1, cpuTime()-before {
				if got := job(); got != want {
					check(fmt.Errorf("the answers differ: job %d of a comparison gives %d, and the first %d", i+1, got, want))
				}
			}
			if round > 0 {
				times[i] = append(times[i], took/time.Duration(runs))
			}
		}
	}
	medians := make([]float64, len(jobs))
	for i, t := range times {
		slices.Sort(t)
		medians[i] = max(t.Median(), time.Nanosecond).Seconds()
	}
	return medians
}

// timeEach races operations, and returns the mean microseconds that a query takes each.
func (l *lab) timeEach(queries []query, operations ...operation) []float64 {
	var jobs []job
	for _, op := range operations {
		jobs = append(jobs, op.over(queries))
	}
	times := race(l.Budget, jobs...)
	for i := range times {
		times[i] *= 1e6 / float64(len(queries))
	}
	return times
}
