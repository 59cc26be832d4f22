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
	if q.oneSet() && len(c.Parts) == 1 { // spares the commonest query a cursor
		err = c.Guard(func() error {
			total = q.plan(ctx, c, &c.Parts[0]).hits
			return ctx.Err()
		})
		return total, err
	}
	cursor := q.Cursor(ctx, c)
	defer cursor.Close()
	for cursor.counting, cursor.budget = true, fullJobCost; ; {
		j, err := cursor.pipeline.Next()
		if j == nil {
			return total, err
		}
		total += j.count
	}
}

// Nth returns the position of the match that has n before it, or -1.
func (q *Query) Nth(ctx context.Context, c *corpus.Corpus, n int) (int, error) {
	pos := -1
	if !q.oneSet() {
		err := q.Cursor(ctx, c).Each(func(m Match) bool {
			if n--; n < 0 {
				pos = m.Start
			}
			return n >= 0
		})
		return pos, err
	}
	err := c.Guard(func() error {
		for i := 0; i < len(c.Parts) && pos < 0 && ctx.Err() == nil; i++ {
			p := q.plan(ctx, c, &c.Parts[i])
			if n < p.hits {
				pos = c.Parts[i].Start.Token + p.selectWord(n)
			}
			n -= p.hits
		}
		return ctx.Err()
	})
	return pos, err
}
