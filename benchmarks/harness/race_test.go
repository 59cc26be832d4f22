package harness

import (
	"slices"
	"testing"
	"time"
)

func TestRace(t *testing.T) {
	var order []int
	racer := func(id int, unit time.Duration) Racer {
		return func(query int) (time.Duration, error) {
			order = append(order, id)
			return unit * time.Duration(1+query), nil
		}
	}
	times, err := new(Workspace).RaceOneJob(racer(1, time.Millisecond), nil, racer(2, time.Minute), racer(3, time.Millisecond))
	if err != nil || !slices.Equal(order, []int{1, 2, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3}) {
		t.Fatalf("they ran in the order %v: %v", order, err)
	}
	for i, want := range []string{"3.00 (2.00–4.00)", "–", "60000"} {
		if times[i].String() != want {
			t.Errorf("racer %d has %v, want %s", i, times[i], want)
		}
	}

	// A slow racer's median must be of the same queries as its peers'.
	times, err = new(Workspace).Race(racer(1, time.Millisecond), racer(2, time.Second*3))
	if err != nil || !slices.Equal(times[0], Times{1, 2, 3, 4, 5}) || !slices.Equal(times[1], Times{3000, 6000, 9000, 12000, 15000}) {
		t.Errorf("the racers have %v: %v", times, err)
	}
}

func TestSchedules(t *testing.T) {
	taking := func(unit time.Duration) Racer {
		return func(query int) (time.Duration, error) { return unit * time.Duration(1+query), nil }
	}
	over7 := func(racers ...Racer) ([]Times, error) { return new(Workspace).RaceOver(7, racers...) }
	for name, c := range map[string]struct {
		race        func(...Racer) ([]Times, error)
		quick, slow Times
	}{
		"one round":     {(&Workspace{Rounds: 1}).RaceOneJob, Times{2}, Times{3000}},
		"a close job":   {(&Workspace{Rounds: 1}).RaceCloseJob, Times{2, 3, 4}, Times{3000, 6000, 9000}},
		"seven queries": {over7, Times{1, 2, 3, 4, 5, 6, 7}, Times{3000, 6000, 9000, 12000, 15000, 18000, 21000}},
	} {
		times, err := c.race(taking(time.Millisecond), taking(3*time.Second))
		if err != nil || !slices.Equal(times[0], c.quick) || !slices.Equal(times[1], c.slow) {
			t.Errorf("%s: the racers have %v: %v", name, times, err)
		}
	}
}
