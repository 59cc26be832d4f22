// Package batch counts many plain phrases in one pass over a corpus.
//
// A search for one phrase costs up to hundreds of microseconds in each segment. A pass costs a few
// nanoseconds for each token, however many phrases there are. The words of the phrases are numbered, and
// package wordstream reads the text as those numbers. Separators are dropped, and every other word
// becomes 1, which is in no phrase:
//
//	phrases    "the sea" = 2 3, "the sky" = 2 4
//	text       the  sea  ,  and  the  sky
//	numbers    2    3       1    2    4
//
// At each word, a rolling hash of the next few numbers is looked up in a bit filter, which rules out
// nearly every place. A table of the phrases settles the rest.
package batch

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/stats/wordstream"
	"github.com/wtc/wtc/internal/text/token"
)

// A phrase's head is its first 2, 4 or 8 words: the longest of these that the phrase has. Only heads are
// hashed, so a pass needs at most three hashes at each word.
const maxHead = 8

// MinWords is the fewest words that a phrase of a [Set] may have.
const MinWords = 2

// A Set is the phrases that one pass counts.
type Set struct {
	fold    token.Fold
	words   map[string]uint32 // the number of each word, after folding
	phrases map[string]int    // the index of each phrase, by the key that appendKey makes of it
	heads   map[uint64][]int  // by the hash of a head: the lengths of the phrases that have that head
	// headLengths is the lengths of the heads in use, ORed together. longest is the most words that any
	// phrase has.
	headLengths, longest int
	key                  []byte
}

// NewSet returns an empty set, with room for about n phrases. It counts only in text of the fold's rule.
func NewSet(fold token.Fold, n int) *Set {
	return &Set{fold: fold, words: map[string]uint32{}, phrases: make(map[string]int, n), heads: make(map[uint64][]int, n)}
}

// Add adds a phrase of at least [MinWords] words, and returns its index in the result of [Set.Count].
// Phrases that are equal after folding share an index.
func (s *Set) Add(words [][]byte) int {
	numbers := make([]uint32, 0, 2*maxHead)
	for _, word := range words {
		n := s.number(s.fold.Rule(), word, &s.key)
		if n == wordstream.Barrier {
			n = uint32(wordstream.First + len(s.words))
			s.words[string(s.key)] = n
		}
		numbers = append(numbers, n)
	}
	s.key = appendKey(s.key[:0], numbers)
	index, seen := s.phrases[string(s.key)]
	if seen {
		return index
	}
	index = len(s.phrases)
	s.phrases[string(s.key)] = index
	head, hash := 1<<(bits.Len(uint(min(len(words), maxHead)))-1), uint64(0)
	for _, n := range numbers[:head] {
		hash = roll(hash, n)
	}
	if lengths := s.heads[hash]; !slices.Contains(lengths, len(words)) {
		s.heads[hash] = append(lengths, len(words))
	}
	s.headLengths, s.longest = s.headLengths|head, max(s.longest, len(words))
	return index
}

// number returns the number of a word, or a barrier if no phrase has the word or it is of another rule. It leaves
// the folded word in *buf.
func (s *Set) number(rule token.Rule, word []byte, buf *[]byte) uint32 {
	if rule != s.fold.Rule() {
		return wordstream.Barrier
	}
	*buf = s.fold.Append((*buf)[:0], word)
	return max(s.words[string(*buf)], wordstream.Barrier)
}

func appendKey(dst []byte, numbers []uint32) []byte {
	for _, n := range numbers {
		dst = binary.LittleEndian.AppendUint32(dst, n)
	}
	return dst
}

const multiplier = 0x9e3779b97f4a7c15

// roll returns the hash of a row of numbers with n added at its end.
func roll(hash uint64, n uint32) uint64 { return (hash + uint64(n)) * multiplier }
