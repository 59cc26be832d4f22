package token

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFillSpansAgainstItsPortableTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 1000 {
		starts, gaps, count := make([]uint64, trial%8), make([]uint64, trial%8), 0
		for i := range starts {
			starts[i], gaps[i] = []uint64{0, 1 << 63, rng.Uint64(), ^uint64(0)}[rng.IntN(4)], rng.Uint64()
			count += bits.OnesCount64(starts[i])
		}
		got, want, base := make([]Bounds, count+2), make([]Bounds, count+2), rng.Uint32()
		fillSpans(got[1:count+1], starts, gaps, base)
		fillSpansPortable(want[1:count+1], starts, gaps, base)
		if !slices.Equal(got, want) {
			t.Fatalf("starts %x, gaps %x:\n got %v\nwant %v", starts, gaps, got, want)
		}
	}
}
