package wordlist

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A Collocate is a word near a query's matches, with its count in all the documents that were searched, and
// three measures of how strongly the two attract each other.
type Collocate struct {
	Entry
	Overall         int
	LogDice, MI, LL float64
}

// Collocates is like [List] with opts.Near. opts.Selection must be the documents that the query searches.
func Collocates(ctx context.Context, opts Options) ([]Collocate, error) {
	near, err := tallyWords(ctx, opts)
	if err != nil || len(near.entries) == 0 {
		return nil, err
	}
	opts.once = true
	distinct, err := tallyWords(ctx, opts)
	if err != nil {
		return nil, err
	}
	opts.Near = nil
	all, err := tallyWords(ctx, opts)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(near.entries, Entry.compare)
	list := make([]Collocate, len(near.entries))
	for i, e := range near.entries {
		overall := all.countOf(e.Word)
		expected := float64(near.counted) * float64(overall) / float64(all.counted)
		// The table must share out the words of the text, so there a word near two matches counts once.
		inside := distinct.countOf(e.Word)
		t := table{float64(inside), float64(distinct.counted), float64(overall - inside), float64(all.counted - distinct.counted)}
		list[i] = Collocate{e, overall, logDice(e.Count, near.matches, overall), math.Log2(float64(e.Count) / expected), t.logLikelihood()}
	}
	return list, nil
}

// A window is the tokens from lo up to hi, on one side of a match.
type window struct{ lo, hi document.Pos }

func (t *tally) countNear(ctx context.Context) error {
	c := t.corpus
	err := t.Near.Cursor(ctx, c).Each(func(m query.Match) bool {
		t.matches++
		left, right := window{m.First, m.First}, window{m.Last + 1, m.Last + 1}
		if t.Left > 0 {
			left.lo = c.Step(m.First, -t.Left)
			for fence := c.Fence(left.lo, m.First); fence < m.First; fence = c.Fence(left.lo, m.First) {
				left.lo = fence + 1
			}
		}
		if t.Right > 0 {
			right.hi = c.Fence(right.lo, c.Step(m.Last, t.Right)+1)
		}
		if t.Selection.IsCut() {
			lo, hi := t.Selection.RunAround(m.First)
			left.lo, right.hi = max(left.lo, lo), min(right.hi, hi)
		}
		t.finishBefore(ctx, left.lo)
		t.windows = slices.DeleteFunc(t.windows, func(w window) bool { return w.hi <= left.lo })
		t.countWindow(ctx, left)
		t.countWindow(ctx, right)
		return ctx.Err() == nil
	})
	return cmp.Or(err, ctx.Err())
}

// countWindow counts the tokens of a window. With once, it leaves out the tokens of earlier windows.
func (t *tally) countWindow(ctx context.Context, w window) {
	at, place := w.lo, 0
	for _, earlier := range t.windows {
		t.count(ctx, at, min(earlier.lo, w.hi))
		at = max(at, earlier.hi)
		if earlier.lo <= w.lo {
			place++
		}
	}
	t.count(ctx, at, w.hi)
	if t.once {
		t.windows = slices.Insert(t.windows, place, w)
	}
}
