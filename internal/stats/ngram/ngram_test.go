package ngram

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
)

type row struct {
	text  string
	count int
}

func prose(t *testing.T, words int) *corpus.Corpus {
	return corpustest.Build(t, corpustest.Form{}, oracle.Prose(rand.New(rand.NewPCG(1, 2)), words, 30))
}

// list returns the runs, and the number of passes that they took.
func list(t *testing.T, c *corpus.Corpus, b bounds, n, top int) (all []row, passes int) {
	t.Helper()
	progress := func(done, _ int64) {
		if done == 0 {
			passes++
		}
	}
	err := List(t.Context(), c.All(), Options{N: n, Top: top, Progress: progress, bounds: b}, func(text string, count int) bool {
		all = append(all, row{text, count})
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return all, passes
}

// The package e2e holds the list with the usual bounds to a naive count.
func TestLittleMemoryGivesTheSameListInFewPasses(t *testing.T) {
	c, scratch := prose(t, 20_000), t.TempDir()
	t.Setenv("TMPDIR", scratch)
	for _, n := range []int{1, 2, 3, 7} {
		want, _ := list(t, c, usualBounds(), n, math.MaxInt)
		if n > 1 && len(want) < 200 {
			t.Fatalf("there are only %d runs of %d words", len(want), n)
		}
		for _, bucketBits := range []int{5, 25} {
			for _, top := range []int{1, 20, 100, len(want) - 1, math.MaxInt} {
				if got, passes := list(t, c, bounds{bucketBits, 4000}, n, top); !slices.Equal(got, want[:min(top, len(want))]) || passes > 4 {
					t.Errorf("the top %d runs of %d words, with 2^%d buckets: got %d of %d in %d passes", top, n, bucketBits, len(got), len(want), passes)
				}
			}
		}
	}
	if left, err := os.ReadDir(scratch); len(left) > 0 || err != nil {
		t.Errorf("the temporary folder holds %v, %v", left, err)
	}
}

func TestOnlyALongListNeedsATemporaryFile(t *testing.T) {
	c := prose(t, 20_000)
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "absent"))
	if got, _ := list(t, c, bounds{25, 300_000}, 2, 10); len(got) != 10 {
		t.Errorf("got %d runs, want 10", len(got))
	}
	err := List(t.Context(), c.All(), Options{N: 20, Top: math.MaxInt, bounds: bounds{25, 300_000}}, func(string, int) bool { return true })
	if !errors.Is(err, os.ErrNotExist) || !strings.Contains(err.Error(), "TMPDIR") {
		t.Errorf("the whole list ends with %v", err)
	}
}

func TestNoRunIsListedAfterACancel(t *testing.T) {
	c := prose(t, 20_000)
	for _, bytes := range []int{4000, 64 << 20} {
		for _, last := range []int{1, 5000} {
			ctx, cancel := context.WithCancel(t.Context())
			listed := 0
			err := List(ctx, c.All(), Options{N: 4, Top: math.MaxInt, bounds: bounds{25, bytes}}, func(string, int) bool {
				if listed++; listed == last {
					cancel()
				}
				return true
			})
			cancel()
			if listed != last || !errors.Is(err, context.Canceled) {
				t.Errorf("a cancel at run %d ends the list at run %d, with %v", last, listed, err)
			}
		}
	}
}

func TestACancelEndsASort(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	numbers, calls := rand.Perm(200_000), 0
	err := sortUntilDone(ctx, numbers, func(a, b int) int {
		calls++
		cancel()
		return cmp.Compare(a, b)
	})
	if calls > 1<<16 || !errors.Is(err, context.Canceled) {
		t.Errorf("it makes %d comparisons, and ends with %v", calls, err)
	}
}
