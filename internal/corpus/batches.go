package corpus

import (
	"context"
	"iter"

	"github.com/wtc/wtc/internal/document"
)

// InRanges yields, in batches, the documents of the ranges that have not been removed.
func (c *Corpus) InRanges(ctx context.Context, ranges []document.Range) iter.Seq2[[]document.Document, error] {
	return func(yield func([]document.Document, error) bool) {
		for _, r := range ranges {
			for {
				var batch []document.Document
				err := c.Guard(func() error {
					batch, r.Lo = c.batch(r)
					return ctx.Err()
				})
				if err == nil && len(batch) == 0 {
					break
				} else if !yield(batch, err) || err != nil {
					return
				}
			}
		}
	}
}

// Each calls visit for each document that [Corpus.InRanges] yields, and stops at the first error.
func (c *Corpus) Each(ctx context.Context, ranges []document.Range, visit func(*document.Document) error) error {
	return document.Each(c.InRanges(ctx, ranges), visit)
}

// batchFrom returns the next batch of documents that have not been removed, from index lo on, and the
// index to go on from. The batch is empty only at the end of the corpus.
func (c *Corpus) batchFrom(lo document.Index) (docs []document.Document, next document.Index) {
	return c.batch(document.Range{Lo: lo, Hi: c.docs})
}

func (c *Corpus) batch(r document.Range) (docs []document.Document, next document.Index) {
	const most = 1024
	lo, hi := c.KeptDocs(r.Lo)
	hi = max(lo, min(hi, lo+most, r.Hi))
	return c.Documents(lo, hi), hi
}
