package query

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
)

// A batch covers as much of a segment as holds this many of the anchor's
// occurrences, on average. Batches start small, so that the first match comes
// at once, and grow so that the ranks at their ends cost little.
const (
	firstBatch = 4
	fullBatch  = 4096
)

// A Cursor lists a query's matches in ascending order, in batches. It is not
// safe for concurrent use.
type Cursor struct {
	query  Query
	corpus *corpus.Corpus
	part   int
	search *search // of the part; nil before it is planned
	at     int     // where in the part the next batch starts
	size   int
	found  []uint32
	batch  []int
}

// Cursor returns a cursor before the first match.
func (q Query) Cursor(c *corpus.Corpus) *Cursor {
	return &Cursor{query: q, corpus: c, size: firstBatch}
}

// Next returns the positions of the next matches, which are valid until the
// next call. It returns none only at the end.
func (c *Cursor) Next(ctx context.Context) ([]int, error) {
	c.batch = c.batch[:0]
	err := c.corpus.Guard(func() error {
		for len(c.batch) == 0 && c.part < len(c.corpus.Parts) && ctx.Err() == nil {
			c.advance(&c.corpus.Parts[c.part])
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return c.batch, nil
}

func (c *Cursor) advance(part *corpus.Part) {
	length := part.Segment().Len()
	if c.search == nil {
		if p := c.query.plan(part.Segment()); p.hits > 0 {
			c.search = p.newSearch()
		}
	}
	if c.search != nil {
		end := min(length, c.at+length*c.size/c.search.hits+1)
		c.found = c.search.find(c.found[:0], c.at, end)
		for _, pos := range c.found {
			c.batch = append(c.batch, part.Start.Token+int(pos))
		}
		if c.at, c.size = end, min(4*c.size, fullBatch); end < length {
			return
		}
	}
	c.batch = c.query.acrossSeam(c.batch, c.corpus, part)
	c.part, c.search, c.at = c.part+1, nil, 0
}
