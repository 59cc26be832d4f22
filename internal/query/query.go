// Package query finds words and phrases in a corpus.
//
// Each segment is planned on its own, since it has its own symbols and counts.
// A plan finds the matches that lie wholly in its segment. The few that start
// in one segment and end in another are found by reading the words at the seam.
package query

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/token"
)

// ErrEmpty is the error for a query that holds no word.
var ErrEmpty = errors.New("the query has no word; give at least one letter or digit")

// A Query is a phrase of one or more words. It is safe for concurrent use.
type Query struct {
	words []pattern.Pattern
}

// Parse splits text into words, as documents are split.
func Parse(text string, fold token.Fold) (Query, error) {
	words := token.Words([]byte(text))
	if len(words) == 0 {
		return Query{}, ErrEmpty
	}
	q := Query{make([]pattern.Pattern, len(words))}
	for i, word := range words {
		q.words[i] = pattern.Literal(word, fold)
	}
	return q, nil
}

// Count returns the number of matches.
func (q Query) Count(ctx context.Context, c *corpus.Corpus) (int, error) {
	total := 0
	err := c.Guard(func() error {
		for i := range c.Parts {
			if err := ctx.Err(); err != nil {
				return err
			}
			n, err := q.plan(c.Parts[i].Segment()).count(ctx, c)
			if err != nil {
				return err
			}
			total += n + len(q.acrossSeam(nil, c, &c.Parts[i]))
		}
		return nil
	})
	return total, err
}

// count returns the number of matches within the plan's segment.
func (p *plan) count(ctx context.Context, c *corpus.Corpus) (int, error) {
	if len(p.elements) == 1 || p.hits == 0 {
		return p.hits, nil
	}
	// A task should outweigh the waking of a thread, and leave room to cancel.
	const taskCost = 100_000
	length := p.segment.Len()
	tasks := min(p.cost/taskCost+1, length)
	workers := make([]struct {
		*search
		found []uint32
		count int
	}, min(parallel.Threads(0), tasks))
	err := parallel.For(ctx, len(workers), tasks, func(t parallel.Task) error {
		return c.Guard(func() error {
			w := &workers[t.Worker]
			if w.search == nil {
				w.search = p.newSearch()
			}
			w.found = w.find(w.found[:0], length*t.Index/tasks, length*(t.Index+1)/tasks)
			w.count += len(w.found)
			return nil
		})
	})
	n := 0
	for _, w := range workers {
		n += w.count
	}
	return n, err
}

// Nth returns the position of the match that has n before it, or -1.
func (q Query) Nth(ctx context.Context, c *corpus.Corpus, n int) (int, error) {
	if len(q.words) > 1 {
		for cursor := q.Cursor(c); ; {
			batch, err := cursor.Next(ctx)
			if err != nil || len(batch) == 0 {
				return -1, err
			}
			if n < len(batch) {
				return batch[n], nil
			}
			n -= len(batch)
		}
	}
	pos := -1
	err := c.Guard(func() error {
		for i := 0; i < len(c.Parts) && pos < 0 && ctx.Err() == nil; i++ {
			p := q.plan(c.Parts[i].Segment())
			if n < p.hits {
				pos = c.Parts[i].Start.Token + p.selectWord(n)
			}
			n -= p.hits
		}
		return ctx.Err()
	})
	return pos, err
}
