package excerpt

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A hit is a match of one query. A hit with no query comes from [pacer], and marks a token whose line is to be decoded.
type hit struct {
	query.Match
	query *query.Query
}

// end returns the last token that the hit may cover any part of.
func (h hit) end() document.Pos {
	if h.query == nil {
		return h.Last
	}
	return h.query.End(h.Match)
}

// A stream is the matches of one query, or the tokens of a pacer.
type stream struct {
	query   *query.Query
	next    func() ([]query.Match, error) // gives an empty batch at the end
	pending []query.Match
}

// A merger joins ascending streams into one.
type merger []stream

// merge returns a merger of the matches of some queries, and a function that ends their searches.
func merge(ctx context.Context, c *corpus.Corpus, queries []*query.Query) (m merger, closeAll func()) {
	cursors := make([]*query.Cursor, len(queries))
	for i, q := range queries {
		cursors[i] = q.Cursor(ctx, c)
		m = append(m, stream{query: q, next: cursors[i].Next})
	}
	return m, func() {
		for _, cursor := range cursors {
			cursor.Close()
		}
	}
}

// take returns the next hit, if there is one.
func (m *merger) take() (_ hit, found bool, err error) {
	var first *stream
	for i := 0; i < len(*m); i++ {
		s := &(*m)[i]
		if len(s.pending) == 0 {
			s.pending, err = s.next()
		}
		switch {
		case err != nil:
			return hit{}, false, err
		case len(s.pending) == 0:
			*m, i = append((*m)[:i], (*m)[i+1:]...), i-1
		case first == nil || s.pending[0].Start < first.pending[0].Start:
			first = s
		}
	}
	if first == nil {
		return hit{}, false, nil
	}
	h := hit{first.pending[0], first.query}
	first.pending = first.pending[1:]
	return h, true, nil
}

// pacer returns a stream of hits that have no query. They lie so close together that every line of the selected
// documents is decoded, as an inverted search needs. The stream must be read inside the corpus's guard.
func pacer(ctx context.Context, s *corpus.Selection) stream {
	var at, end, docEnd document.Pos
	batch := make([]query.Match, 2)
	return stream{next: func() ([]query.Match, error) {
		if at == end {
			at, end = s.TokensFrom(end)
		}
		if at == end {
			return nil, ctx.Err()
		} else if at >= docEnd {
			_, docEnd = s.Corpus.DocumentRange(at)
		}
		last := min(at+nearTokens, docEnd, end) - 1
		batch[0], batch[1], at = query.Match{Start: at, First: at, Last: at}, query.Match{Start: last, First: last, Last: last}, last+1
		return batch, nil
	}}
}
