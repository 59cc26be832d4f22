//go:build unix

package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

// A job does some work, and returns a number that all jobs of a race must agree on.
type job func() int

// cpuTime returns the CPU time that this process has used. Unlike elapsed time, it leaves out waits
// for the disk and the time that other processes take.
func cpuTime() time.Duration {
	var now unix.Timespec
	check(unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &now))
	return time.Duration(now.Nano())
}

// race runs the jobs in turn, so that a machine whose speed drifts treats them
// alike, and returns the median seconds of each. The first round only warms up.
func race(budget time.Duration, jobs ...job) []float64 {
	const leastRounds = 3
	times, want := make([][]time.Duration, len(jobs)), jobs[0]()
	runtime.GC()
	for round, start := 0, time.Now(); round <= leastRounds || time.Since(start) < budget; round++ {
		for i, job := range jobs {
			took := timeWarm(min(budget, 100*time.Millisecond), func() {
				if got := job(); got != want {
					check(fmt.Errorf("the answers differ: job %d of a comparison gives %d, and the first %d", i+1, got, want))
				}
			})
			if round > 0 {
				times[i] = append(times[i], took)
			}
		}
	}
	medians := make([]float64, len(jobs))
	for i, t := range times {
		slices.Sort(t)
		medians[i] = max(t[len(t)/2], time.Nanosecond).Seconds()
	}
	return medians
}

// timeWarm returns the CPU time of one run. A run that takes at least long is timed once. A shorter
// run is repeated and averaged, without the first run, which finds the CPU's caches full of another
// job's data.
func timeWarm(long time.Duration, run func()) time.Duration {
	start := cpuTime()
	run()
	if took := cpuTime() - start; took >= long {
		return took
	}
	start = cpuTime()
	for runs := time.Duration(1); ; runs++ {
		run()
		if took := cpuTime() - start; took >= long/20 {
			return took / runs
		}
	}
}

// timeEach races the operations, and returns for each operation the mean microseconds per query.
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
