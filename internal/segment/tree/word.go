package tree

import (
	"context"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/wt"
)

// A wordFinder finds the occurrences of one word set. It is an [index.Counter].
type wordFinder struct {
	set  *wt.Set
	plan *plan
}

func (f *wordFinder) Find(_ context.Context, dst *index.Found, lo, hi int) {
	dst.Starts = f.set.Find(dst.Starts, lo, hi)
}

func (f *wordFinder) Count(lo, hi int) int { return f.set.Count(lo, hi) }

func (f *wordFinder) Select(n int) int {
	tree, symbols := f.plan.tree, f.plan.Words[0].Symbols
	if len(symbols) == 1 {
		return tree.Select(symbols[0], n)
	}
	// The tree can select only a single symbol, so search for the match by halving the range that holds
	// it.
	lo, hi := 0, tree.Len()
	for hi-lo > 1 {
		mid := (lo + hi) / 2
		if left := f.set.Count(lo, mid); n < left {
			hi = mid
		} else {
			lo, n = mid, n-left
		}
	}
	return lo
}
