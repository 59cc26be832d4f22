package corpus

import (
	"context"
	"iter"

	"github.com/wtc/wtc/internal/document"
)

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
