package harness

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/wtc/wtc/benchmarks/report"
)

// Queries is the number of queries in a race. Each round of the race uses the next one.
const Queries = 5

// A Racer does its job for one of the [Queries], and returns how long that took.
type Racer func(query int) (time.Duration, error)

// Times are one racer's times, in milliseconds, in ascending order.
type Times []float64

// Median returns the middle time.
func (t Times) Median() float64 { return t[len(t)/2] }

// String gives the median, and the quartiles around it. A racer that was absent has a dash.
func (t Times) String() string {
	switch len(t) {
	case 0:
		return "–"
	case 1:
		return report.Figure(t[0])
	default:
		return fmt.Sprintf("%s (%s–%s)", report.Figure(t.Median()), report.Figure(t[len(t)/4]), report.Figure(t[len(t)*3/4]))
	}
}

// Race runs the racers in turn, so that a machine whose speed drifts treats them alike. The first
// round only warms the caches, except that a racer which takes over two seconds in it keeps that
// time, and runs each of the other queries just once. A racer may be nil.
func (w *Workspace) Race(racers ...Racer) ([]Times, error) { return w.RaceOver(Queries, racers...) }

// RaceOver is [Workspace.Race] for any number of queries.
func (w *Workspace) RaceOver(queries int, racers ...Racer) ([]Times, error) {
	return w.race(schedule{queries: queries, rounds: queries, slowRounds: queries}, racers)
}

// RaceOneJob is [Workspace.Race] for racers that do the same job whatever the query. A racer that takes
// over two seconds is not run again.
func (w *Workspace) RaceOneJob(racers ...Racer) ([]Times, error) {
	return w.race(schedule{queries: Queries, rounds: cmp.Or(w.Rounds, Queries), slowRounds: 1}, racers)
}

// RaceCloseJob is [Workspace.RaceOneJob] for racers so close that a single run cannot rank them. Even a slow
// racer is timed three times.
func (w *Workspace) RaceCloseJob(racers ...Racer) ([]Times, error) {
	return w.race(schedule{queries: Queries, rounds: max(3, cmp.Or(w.Rounds, Queries)), slowRounds: 3}, racers)
}

// A schedule says how often the racers run.
type schedule struct {
	queries    int
	rounds     int // after the first round, the race runs a multiple of this many
	slowRounds int // a slow racer runs only in so many rounds, the first included
}

func (w *Workspace) race(s schedule, racers []Racer) ([]Times, error) {
	results, slow := make([]Times, len(racers)), make([]bool, len(racers))
	for round, start := 0, time.Now(); round <= s.rounds || (round-1)%s.rounds != 0 || time.Since(start) < w.Budget; round++ {
		for i, run := range racers {
			if run == nil || slow[i] && round >= s.slowRounds {
				continue
			}
			took, err := run(round % s.queries)
			if err != nil {
				return nil, err
			}
			slow[i] = slow[i] || round == 0 && took > 2*time.Second
			if round > 0 || slow[i] {
				results[i] = append(results[i], took.Seconds()*1000)
			}
		}
	}
	for _, t := range results {
		slices.Sort(t)
	}
	return results, nil
}

// Running returns the racer that runs a command.
func (w *Workspace) Running(c Command) Racer {
	return func(int) (time.Duration, error) { return w.Measure(c, nil) }
}

// Calling returns the racer that calls a function.
func Calling(do func(query int) error) Racer {
	return func(query int) (time.Duration, error) {
		start := time.Now()
		err := do(query)
		return time.Since(start), err
	}
}
