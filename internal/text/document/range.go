package document

import (
	"cmp"
	"iter"
	"slices"
	"sort"
)

// An Index is the place of a document in a corpus: the number of documents before it, of any kind,
// removed or not.
type Index int

// A Range is the documents from index Lo up to, but not including, Hi.
type Range struct{ Lo, Hi Index }

// Extend adds a range to the end of ranges, merging it with the last range if the two touch or
// overlap. The new range must not start before the last range does.
func Extend(ranges []Range, r Range) []Range {
	if n := len(ranges); n > 0 && ranges[n-1].Hi >= r.Lo {
		ranges[n-1].Hi = max(ranges[n-1].Hi, r.Hi)
		return ranges
	}
	return append(ranges, r)
}

// Clip returns the parts of some ascending ranges that lie in r, counted from the start of r.
func (r Range) Clip(ranges []Range) (inside []Range) {
	first := sort.Search(len(ranges), func(i int) bool { return ranges[i].Hi > r.Lo })
	for _, other := range ranges[first:] {
		if other.Lo >= r.Hi {
			break
		}
		inside = append(inside, Range{max(other.Lo, r.Lo) - r.Lo, min(other.Hi, r.Hi) - r.Lo})
	}
	return inside
}

// Distinct returns ranges that cover the same documents, in ascending order and each document once.
func Distinct(ranges []Range) (merged []Range) {
	for _, r := range slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }) {
		merged = Extend(merged, r)
	}
	return merged
}

// Each calls visit for each document of the batches. It stops at the first error, whether from a
// batch or from visit, and returns that error.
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
