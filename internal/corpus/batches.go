package corpus

import (
	"context"
	"iter"

	"github.com/wtc/wtc/internal/document"
)

// InRanges yields the documents of ranges that have not been removed, some at a time.
func (c *Corpus) InRanges(ctx context.Context, ranges []document.Range) iter.Seq2[[]document.Document, error] {
	return func(yield func([]document.Document, error) bool) {
		for _, s := range ranges {
			for {
				var batch []document.Document
				err := c.Guard(func() error {
					batch, s.Lo = c.batch(s)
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

// Each calls visit for each of those.
func (c *Corpus) Each(ctx context.Context, ranges []document.Range, visit func(*document.Document) error) error {
	return document.Each(c.InRanges(ctx, ranges), visit)
}

// Batch returns some documents from index lo on that have not been removed, and the
// index to go on from. It returns none only at the end.
func (c *Corpus) Batch(lo document.Index) (docs []document.Document, next document.Index) {
	return c.batch(document.Range{Lo: lo, Hi: c.docs})
}

func (c *Corpus) batch(s document.Range) (docs []document.Document, next document.Index) {
	const most = 1024
	lo, hi := c.KeptDocs(s.Lo)
	hi = max(lo, min(hi, lo+most, s.Hi))
	return c.Documents(lo, hi), hi
}
