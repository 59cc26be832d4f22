package corpus

import (
	"context"
	"iter"

	"github.com/wtc/wtc/internal/text/document"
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

func (c *Corpus) batch(r document.Range) (docs []document.Document, next document.Index) {
	r = c.FirstBatch(r)
	return c.Documents(r.Lo, r.Hi), r.Hi
}

// FirstBatch returns the first run of the documents in r that have not been removed, or a part of that run if
// it is long. The result is empty only if there are no such documents.
func (c *Corpus) FirstBatch(r document.Range) document.Range {
	const most = 1024
	lo, hi := c.all.DocumentsFrom(r.Lo)
	return document.Range{Lo: lo, Hi: max(lo, min(hi, lo+most, r.Hi))}
}

// Batches yields, in batches, all the documents that have not been removed.
func (c *Corpus) Batches(ctx context.Context) iter.Seq2[[]document.Document, error] {
	return c.all.Batches(ctx)
}
