package baseline

import (
	"bytes"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/text/token"
)

// A SuffixArray has the offset of each word in the plain text, sorted by the sequence of words that
// starts there. Its positions count bytes.
type SuffixArray struct {
	text     []byte
	suffixes []uint32
	folded   []byte
}

// NewSuffixArray sorts the suffixes of a text by prefix doubling, as Larsson and
// Sadakane do, so that long repeats cost little.
func NewSuffixArray(t *Text) *SuffixArray {
	// A group is a range of items whose suffixes are equal so far, and a suffix's rank is the end
	// of its group. The empty suffix has rank 0. An item holds a sort key in its high half and a
	// suffix in its low half.
	n := len(t.Words)
	items, ranks := make([]uint64, n), make([]uint32, n+1)
	next := make([]int, len(t.Terms)+1)
	for term := range t.Terms {
		next[term+1] = next[term] + t.Terms[term].Count
	}
	for i, term := range t.Words {
		items[next[term]] = uint64(term)<<32 | uint64(i)
		next[term]++
	}
	unsorted := splitGroups(nil, items, ranks, [2]int{0, n})
	for length := 1; len(unsorted) > 0; length *= 2 {
		var left [][2]int
		for _, group := range unsorted {
			members := items[group[0]:group[1]]
			for i, item := range members {
				members[i] = uint64(ranks[min(int(uint32(item))+length, n)])<<32 | uint64(uint32(item))
			}
			slices.Sort(members)
			left = splitGroups(left, items, ranks, group)
		}
		unsorted = left
	}
	for i, item := range items {
		ranks[i] = t.offsets[uint32(item)]
	}
	return &SuffixArray{text: t.Plain, suffixes: ranks[:n]}
}

// splitGroups splits a sorted group where its keys differ, and updates the ranks. It appends the
// new groups that still have more than one suffix.
func splitGroups(dst [][2]int, items []uint64, ranks []uint32, group [2]int) [][2]int {
	for start, end := group[0], group[0]; start < group[1]; start = end {
		for end < group[1] && items[end]>>32 == items[start]>>32 {
			end++
		}
		for _, item := range items[start:end] {
			ranks[uint32(item)] = uint32(end)
		}
		if end-start > 1 {
			dst = append(dst, [2]int{start, end})
		}
	}
	return dst
}

// Size implements [Searcher].
func (x *SuffixArray) Size() int { return 4 * len(x.suffixes) }

// Locate implements [Searcher]. Most of its time goes to putting the matches in order.
func (x *SuffixArray) Locate(dst []uint32, words []string) []uint32 {
	folded := make([][]byte, len(words))
	for i, word := range words {
		folded[i] = []byte(fold([]byte(word)))
	}
	lo := sort.Search(len(x.suffixes), func(i int) bool { return x.compare(x.suffixes[i], folded) >= 0 })
	n := sort.Search(len(x.suffixes)-lo, func(i int) bool { return x.compare(x.suffixes[lo+i], folded) > 0 })
	dst = append(dst, x.suffixes[lo:lo+n]...)
	slices.Sort(dst[len(dst)-n:])
	return dst
}

// compare compares the text's words from offset on with the given words. It returns 0 if the text
// there starts with those words.
func (x *SuffixArray) compare(offset uint32, words [][]byte) int {
	rest := x.text[offset:]
	for _, word := range words {
		start := bytes.IndexFunc(rest, isBase)
		if start < 0 {
			return -1
		}
		end := wordEnd(rest, start)
		x.folded, rest = token.Fold(0).Append(x.folded[:0], rest[start:end]), rest[end:]
		if order := bytes.Compare(x.folded, word); order != 0 {
			return order
		}
	}
	return 0
}
