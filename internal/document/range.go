package document

import (
	"cmp"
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
