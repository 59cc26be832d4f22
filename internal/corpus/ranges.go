package corpus

import (
	"context"

	"github.com/wtc/wtc/internal/text/document"
)

// Ranges iterates over the runs of tokens that belong to the selected documents. It leaves out the
// documents that have been removed.
type Ranges struct {
	Corpus *Corpus
	// Select picks documents by name. If it is nil, all documents are picked.
	Select func(name string) bool

	next document.Pos // without Select, the first token that has not been given
	// With Select, unread is the first document that has not been read, and pending the documents that have
	// been read but not yet given.
	unread  document.Index
	pending []document.Document
}

// Next returns the next run, or an empty one at the end or if ctx is cancelled.
// It must be called inside the corpus's guard.
func (r *Ranges) Next(ctx context.Context) (lo, hi document.Pos) {
	if r.Select == nil {
		lo, r.next = r.Corpus.Kept(r.next)
		return lo, r.next
	}
	for ; ; r.pending = r.pending[1:] {
		if len(r.pending) == 0 {
			if lo < hi || ctx.Err() != nil {
				return lo, hi
			}
			r.pending, r.unread = r.Corpus.batchFrom(r.unread)
			if len(r.pending) == 0 {
				return lo, hi
			}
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

// SkipTo makes the next run start at or after pos. It may be used only if Select is nil.
func (r *Ranges) SkipTo(pos document.Pos) { r.next = pos }
