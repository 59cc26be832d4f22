package baseline

import (
	"encoding/binary"
	"slices"
	"sort"
)

// skipEvery is the length of the runs that a list of occurrences is read in.
const skipEvery = 128

// Inverted is a full inverted index. It stores each word's occurrences as varint gaps, with a skip
// entry before every run of skipEvery occurrences. Its positions count words.
type Inverted struct {
	text  *Text
	lists []postings // by term
	run   []uint32
}

type postings struct {
	gaps  []byte
	skips []skip // for each run but the first
}

// A skip is where a run starts in the gaps, and the occurrence before it.
type skip struct{ offset, before uint32 }

// NewInverted indexes a text.
func NewInverted(t *Text) *Inverted {
	x := &Inverted{text: t, lists: make([]postings, len(t.Terms))}
	last, seen := make([]uint32, len(t.Terms)), make([]uint32, len(t.Terms))
	for i, term := range t.Words {
		list := &x.lists[term]
		if seen[term] > 0 && seen[term]%skipEvery == 0 {
			list.skips = append(list.skips, skip{uint32(len(list.gaps)), last[term]})
		}
		list.gaps = binary.AppendUvarint(list.gaps, uint64(uint32(i)-last[term]))
		last[term], seen[term] = uint32(i), seen[term]+1
	}
	return x
}

// Size implements [Searcher]. It includes a pointer of four bytes for each list.
func (x *Inverted) Size() (n int) {
	for _, list := range x.lists {
		n += 4 + len(list.gaps) + 8*len(list.skips)
	}
	return n
}

// Locate implements [Searcher]. It intersects the words' lists, from the shortest to the longest.
func (x *Inverted) Locate(dst []uint32, words []string) []uint32 {
	terms, kept := x.text.lookUp(words), len(dst)
	if terms == nil {
		return dst
	}
	order := make([]int, len(terms))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return x.text.Terms[terms[a]].Count - x.text.Terms[terms[b]].Count })

	dst = appendGaps(dst, x.lists[terms[order[0]]].gaps, 0)
	starts := dst[kept:]
	if before := uint32(order[0]); before > 0 {
		starts = slices.DeleteFunc(starts, func(at uint32) bool { return at < before })
		for i := range starts {
			starts[i] -= before
		}
	}
	for _, i := range order[1:] {
		starts = x.intersect(starts, &x.lists[terms[i]], uint32(i))
	}
	return dst[:kept+len(starts)]
}

// intersect keeps the starts for which list has an occurrence distance words later. It decodes only
// the runs of the list that could hold those occurrences.
func (x *Inverted) intersect(starts []uint32, list *postings, distance uint32) []uint32 {
	kept, run, rest := starts[:0], -1, []uint32(nil)
	for _, start := range starts {
		want := start + distance
		if run < 0 || run < len(list.skips) && want > list.skips[run].before {
			run = sort.Search(len(list.skips), func(i int) bool { return list.skips[i].before >= want })
			from, end := skip{}, uint32(len(list.gaps))
			if run > 0 {
				from = list.skips[run-1]
			}
			if run < len(list.skips) {
				end = list.skips[run].offset
			}
			x.run = appendGaps(x.run[:0], list.gaps[from.offset:end], from.before)
			rest = x.run
		}
		for len(rest) > 0 && rest[0] < want {
			rest = rest[1:]
		}
		if len(rest) > 0 && rest[0] == want {
			kept = append(kept, start)
		}
	}
	return kept
}

// appendGaps decodes gaps, and appends their running sums, starting from at.
func appendGaps(dst []uint32, gaps []byte, at uint32) []uint32 {
	for len(gaps) > 0 {
		gap, n := binary.Uvarint(gaps)
		at, gaps = at+uint32(gap), gaps[n:]
		dst = append(dst, at)
	}
	return dst
}
