package corpus

import (
	"cmp"
	"context"
	"iter"
	"slices"
)

// A Span is the documents from index Lo up to Hi.
type Span struct{ Lo, Hi int }

// Extend appends a span that starts in the last, or after it.
func Extend(spans []Span, s Span) []Span {
	if n := len(spans); n > 0 && spans[n-1].Hi >= s.Lo {
		spans[n-1].Hi = max(spans[n-1].Hi, s.Hi)
		return spans
	}
	return append(spans, s)
}

// Distinct returns spans that have the same documents, in their order and each once.
func Distinct(spans []Span) (merged []Span) {
	for _, s := range slices.SortedFunc(slices.Values(spans), func(a, b Span) int { return cmp.Compare(a.Lo, b.Lo) }) {
		merged = Extend(merged, s)
	}
	return merged
}

// InSpans yields the documents of spans that have not been removed, some at a time.
func (c *Corpus) InSpans(ctx context.Context, spans []Span) iter.Seq2[[]Document, error] {
	return func(yield func([]Document, error) bool) {
		for _, s := range spans {
			for {
				var batch []Document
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
func (c *Corpus) Each(ctx context.Context, spans []Span, visit func(*Document) error) error {
	return Each(c.InSpans(ctx, spans), visit)
}

// Each calls visit for each document of some batches, until there is an error.
func Each(batches iter.Seq2[[]Document, error], visit func(*Document) error) error {
	for batch, err := range batches {
		for i := 0; i < len(batch) && err == nil; i++ {
			err = visit(&batch[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Batch returns some documents from index lo on that have not been removed, and the
// index to go on from. It returns none only at the end.
func (c *Corpus) Batch(lo int) (docs []Document, next int) { return c.batch(Span{lo, c.docs}) }

func (c *Corpus) batch(s Span) (docs []Document, next int) {
	const most = 1024
	lo, hi := c.keptDocs(s.Lo)
	hi = max(lo, min(hi, lo+most, s.Hi))
	return c.Documents(lo, hi), hi
}
