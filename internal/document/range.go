package document

import (
	"cmp"
	"iter"
	"slices"
)

// A Range is the documents from index Lo up to Hi.
type Range struct{ Lo, Hi Index }

// Extend appends a range that starts in the last, or after it.
func Extend(ranges []Range, s Range) []Range {
	if n := len(ranges); n > 0 && ranges[n-1].Hi >= s.Lo {
		ranges[n-1].Hi = max(ranges[n-1].Hi, s.Hi)
		return ranges
	}
	return append(ranges, s)
}

// Distinct returns ranges that have the same documents, in their order and each once.
func Distinct(ranges []Range) (merged []Range) {
	for _, s := range slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }) {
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

// An Index is the place of a document in a corpus: the number of documents before it, of any kind,
// removed or not.
type Index int
