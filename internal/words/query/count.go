package query

import (
	"context"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// oneSet reports whether the matches are simply all the occurrences of one set of symbols. An index that
// has counts can then count and select matches without visiting them.
func (q *Query) oneSet() bool {
	return len(q.words) <= 1 && q.tag == nil && q.lead == "" && q.trail == "" && !q.joins() &&
		(q.older == nil || q.older.oneSet())
}

// Count returns the number of matches.
func (q *Query) Count(ctx context.Context, c *corpus.Corpus) (total int, err error) {
	var first *plan
	if q.oneSet() && len(c.Parts) == 1 && q.Searched(c).HasAllTokens() { // spares the commonest query a cursor
		first, err = q.guardedPlan(ctx, c, &c.Parts[0])
		if err != nil {
			return 0, err
		} else if first.counted() {
			return first.search.Hits, nil
		}
	}
	cursor := q.Cursor(ctx, c)
	defer cursor.Close()
	cursor.adopt(first)
	// Nobody waits for the first match of a count, so its jobs need not start small.
	cursor.counting, cursor.budgets = true, parallel.NewRamp(fullJobCost, fullJobCost)
	for {
		j, err := cursor.pipeline.Next()
		if j == nil {
			return total, err
		}
		total += j.count
	}
}

// Nth returns the position of the match that has n others before it, or -1 if there is none.
func (q *Query) Nth(ctx context.Context, c *corpus.Corpus, n int) (pos document.Pos, err error) {
	if !q.oneSet() || !c.HasCounts() {
		return q.Cursor(ctx, c).nth(n)
	}
	pos = -1
	err = c.Guard(func() error {
		var f finder
		searched := q.Searched(c)
		for lo, hi := searched.TokensFrom(0); lo < hi && pos < 0 && ctx.Err() == nil; lo, hi = searched.TokensFrom(hi) {
			if f.plan == nil || !f.part.Holds(lo) {
				p, err := q.plan(ctx, c, c.PartAt(lo))
				if err != nil {
					return err
				}
				f.follow(p)
			}
			hi = min(hi, f.part.End.Token)
			if before, within := f.countAround(lo, hi); n < within {
				pos = f.index.Select(before + n)
			} else {
				n -= within
			}
		}
		return ctx.Err()
	})
	return pos, err
}

// countAround returns the number of the part's matches before position lo, and the number from lo up to
// hi. The plan must be counted, or else have the method nowhere.
func (f *finder) countAround(lo, hi document.Pos) (before, within int) {
	if f.method == nowhere || int(hi-lo) == f.part.Len() {
		return 0, f.search.Hits
	}
	return f.index.Count(f.part.Start.Token, lo), f.index.Count(lo, hi)
}

// nth is [Query.Nth] by visiting the matches. It closes the cursor.
func (c *Cursor) nth(n int) (pos document.Pos, err error) {
	pos, c.skip = -1, n
	err = c.Each(func(m Match) bool {
		pos = m.Start
		return false
	})
	return pos, err
}

// CountBetween cuts the corpus at some ascending positions, and counts the matches that start in each
// piece. Count number i is for the tokens from ends[i-1], or from 0, up to ends[i].
func (q *Query) CountBetween(ctx context.Context, c *corpus.Corpus, ends []document.Pos) ([]int, error) {
	counts, i := make([]int, len(ends)), 0
	if !q.oneSet() || !c.HasCounts() {
		return counts, q.Cursor(ctx, c).Each(func(m Match) bool {
			for i < len(ends) && m.Start >= ends[i] {
				i++
			}
			if i < len(ends) {
				counts[i]++
			}
			return i < len(ends)
		})
	}
	plans, err := q.Plan(ctx, c, 0, c.End.Token)
	if err != nil {
		return nil, err
	}
	return counts, c.Guard(func() error {
		probe, searched, start := plans.Probe(ctx), q.Searched(c), document.Pos(0)
		for i, end := range ends {
			for lo, hi := searched.TokensFrom(start); lo < end; lo, hi = searched.TokensFrom(hi) {
				counts[i] += probe.Count(lo, min(hi, end))
			}
			start = end
		}
		return ctx.Err()
	})
}
