package query

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
)

// oneSet reports whether the matches are all the occurrences of a set of symbols.
func (q *Query) oneSet() bool {
	return len(q.words) <= 1 && q.tag == nil && q.lead == "" && q.trail == "" && q.Select == nil
}

// Count returns the number of matches.
func (q *Query) Count(ctx context.Context, c *corpus.Corpus) (total int, err error) {
	var first *plan
	if q.oneSet() && len(c.Parts) == 1 { // spares the commonest query a cursor
		if first, err = q.guardedPlan(ctx, c, &c.Parts[0]); err != nil {
			return 0, err
		} else if first.counted() {
			return first.hits, nil
		}
	}
	cursor := q.Cursor(ctx, c)
	defer cursor.Close()
	cursor.adopt(first)
	for cursor.counting, cursor.budget = true, fullJobCost; ; {
		j, err := cursor.pipeline.Next()
		if j == nil {
			return total, err
		}
		total += j.count
	}
}

// Nth returns the position of the match that has n before it, or -1.
func (q *Query) Nth(ctx context.Context, c *corpus.Corpus, n int) (pos int, err error) {
	if !q.oneSet() {
		return q.Cursor(ctx, c).nth(n)
	}
	for i := range c.Parts {
		part := &c.Parts[i]
		p, err := q.guardedPlan(ctx, c, part)
		switch {
		case err != nil:
			return -1, err
		case p.method == byScan:
			cursor := q.cursor(ctx, c, part.Start.Token, c.End.Token)
			cursor.adopt(p)
			return cursor.nth(n)
		case n < p.hits:
			err = c.Guard(func() error {
				pos = part.Start.Token + p.selectWord(n)
				return nil
			})
			return pos, err
		}
		n -= p.hits
	}
	return -1, ctx.Err()
}

// nth visits the matches up to the one that has n before it, and closes the cursor.
func (c *Cursor) nth(n int) (pos int, err error) {
	pos = -1
	err = c.Each(func(m Match) bool {
		if n--; n < 0 {
			pos = m.Start
		}
		return n >= 0
	})
	return pos, err
}
