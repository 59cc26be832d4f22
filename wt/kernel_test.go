package wt

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgainstTheirPortableTwins(t *testing.T) {
	const stoppers, nodes = 200, 4
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 3000 {
		firsts, marks := make([]byte, trial%200), make([]uint64, (trial%200+63)/64)
		for i := range firsts {
			firsts[i] = byte(rng.IntN(stoppers))
			if rng.IntN(1+trial%70) == 0 {
				firsts[i] = byte(stoppers + rng.IntN(nodes))
				setBit(marks, uint32(i))
			}
		}
		places := make([]place, 1+nodes)
		for id := range places {
			places[id] = place{window: make([]byte, rng.IntN(40)), at: rng.Uint32N(2), first: rng.Uint32N(1000), stoppers: 250}
			for i := range places[id].window {
				places[id].window[i] = byte(rng.Int())
			}
		}
		run := func(widen func([]uint32, []byte), readSeconds func([]uint32, []uint64, []place, uint32) int) string {
			symbols, marks, places := make([]uint32, len(firsts)+1), slices.Clone(marks), slices.Clone(places)
			widen(symbols[:len(firsts)], firsts)
			stop := readSeconds(symbols, marks, places, 1<<32+1-stoppers)
			return fmt.Sprint(stop, symbols, marks, places)
		}
		if got, want := run(widen, readSeconds), run(widenPortable, readSecondsPortable); got != want {
			t.Fatalf("%v:\n got %s\nwant %s", firsts, got, want)
		}
	}
}
