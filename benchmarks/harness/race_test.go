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
