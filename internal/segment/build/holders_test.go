package build

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAListerGivesEachWordOfADocument(t *testing.T) {
	rng, byID := rand.New(rand.NewPCG(1, 2)), make([]uint32, wideID+500)
	for id := range byID {
		byID[id] = uint32(id / 3)
	}
	var l wordLister
	for _, length := range []int{0, 5, 3000, 700, 1024, 20_000, 2000} {
		var ids []uint16
		var wide, want []uint32
		for range length {
			id := []int{rng.IntN(300), wideID - 1 - rng.IntN(300), wideID + rng.IntN(500)}[rng.IntN(3)]
			ids, want = append(ids, uint16(min(id, wideID))), append(want, byID[id])
			if id >= wideID {
				wide = append(wide, uint32(id))
			}
		}
		wide = append(wide, 7) // of the next document
		got := slices.Clone(l.list(ids, &wide, byID))
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(slices.Compact(got), slices.Compact(want)) || !slices.Equal(wide, []uint32{7}) {
			t.Errorf("a document of %d tokens gives other words, or leaves the wide ids %v", length, wide)
		}
	}
}
