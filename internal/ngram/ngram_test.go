package ngram

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/corpustest"
	"github.com/wtc/wtc/internal/oracle"
)

// The package e2e holds the list with the usual bounds to a naive count.
func TestLittleMemoryGivesTheSameList(t *testing.T) {
	c := corpustest.Build(t, corpustest.Form{}, oracle.Prose(rand.New(rand.NewPCG(1, 2)), 2000, 30))
	list := func() (all []gram) {
		err := List(t.Context(), c, Options{N: 2, Top: math.MaxInt}, func(text string, count int) bool {
			all = append(all, gram{text, count})
			return true
		})
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	want := list()
	defer func(bits, bytes int) { maxBucketBits, passBytes = bits, bytes }(maxBucketBits, passBytes)
	maxBucketBits, passBytes = 5, 4000
	if got := list(); !slices.Equal(got, want) || len(want) < 200 {
		t.Errorf("got %d runs, and %d with the usual bounds", len(got), len(want))
	}
}
