package query

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
)

// Ranges lists the runs of tokens that belong to the selected documents.
type Ranges struct {
	Corpus *corpus.Corpus
	// Select picks documents by name. If nil, all are picked.
	Select func(name string) bool

	next    int // the first document that is not yet read
	pending []corpus.Document
}

// Next returns the next run, or an empty one at the end or if ctx is cancelled.
// It must be called inside the corpus's guard.
func (r *Ranges) Next(ctx context.Context) (lo, hi int) {
	const batch = 1024
	c := r.Corpus
	if r.Select == nil && r.next < c.Docs {
		r.next = c.Docs
		return 0, c.End.Token
	}
	for ; ; r.pending = r.pending[1:] {
		if len(r.pending) == 0 {
			if lo < hi || r.next == c.Docs || ctx.Err() != nil {
				return lo, hi
			}
			r.pending = c.Documents(r.next, min(r.next+batch, c.Docs))
			r.next += len(r.pending)
		}
		switch d := &r.pending[0]; {
		case !r.Select(d.Name):
			if lo < hi {
				return lo, hi
			}
		case lo == hi:
			lo, hi = d.Start.Token, d.End.Token
		default:
			hi = d.End.Token
		}
	}
}
