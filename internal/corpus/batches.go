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

// batchFrom returns the next batch of documents that have not been removed, from index lo on, and the
// index to go on from. The batch is empty only at the end of the corpus.
func (c *Corpus) batchFrom(lo document.Index) (docs []document.Document, next document.Index) {
	return c.batch(document.Range{Lo: lo, Hi: c.docs})
}

func (c *Corpus) batch(r document.Range) (docs []document.Document, next document.Index) {
	r = c.FirstBatch(r)
	return c.Documents(r.Lo, r.Hi), r.Hi
}

// FirstBatch returns the first run of the documents in r that have not been removed, or a part of that run if
// it is long. The result is empty only if there are no such documents.
func (c *Corpus) FirstBatch(r document.Range) document.Range {
	const most = 1024
	lo, hi := c.KeptDocs(r.Lo)
	return document.Range{Lo: lo, Hi: max(lo, min(hi, lo+most, r.Hi))}
}

// Select returns the documents that the names stand for, as [document.Selection] defines that. With
// no names, it returns all documents.
func (c *Corpus) Select(ctx context.Context, names []string) ([]document.Range, error) {
	all := []document.Range{{Lo: 0, Hi: c.docs}}
	if len(names) == 0 {
		return all, nil
	}
	s := document.NewSelection(names)
	if err := c.Each(ctx, all, func(d *document.Document) error { s.Offer(d); return nil }); err != nil {
		return nil, err
	}
	return s.Ranges()
}

// Batches yields, in batches, the documents that [Corpus.Select] gives for the names.
func (c *Corpus) Batches(ctx context.Context, names ...string) iter.Seq2[[]document.Document, error] {
	return func(yield func([]document.Document, error) bool) {
		if ranges, err := c.Select(ctx, names); err != nil {
			yield(nil, err)
		} else {
			c.InRanges(ctx, ranges)(yield)
		}
	}
}
