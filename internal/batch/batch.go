// Package batch counts many plain phrases in one pass over a corpus.
//
// A search for one phrase costs up to hundreds of microseconds in each segment, and a pass a few
// nanoseconds for each token, however many phrases there are. The phrases' words are numbered,
// and each segment's symbols are translated to those numbers. A rolling hash of the next
// few words then rules out nearly every place, and a table settles the rest.
package batch

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/token"
)

// A word's number is one of these, or else stands for a word of the phrases.
const (
	separator = iota
	barrier   // any other word, or the end of a document
	firstWord
)

// A head is the first 2, 4 or 8 words of a phrase: as many as it has.
const maxHead = 8

// MinWords is the fewest words that a phrase of a [Set] may have.
const MinWords = 2

// A Set is the phrases that one pass counts.
type Set struct {
	fold    token.Fold
	words   map[string]uint32 // folded
	phrases map[string]int    // by the bytes of their words' numbers
	heads   map[uint64][]int  // by hash, the lengths of the phrases that start so
	// headLengths has the bit of each that is in use.
	headLengths, longest int
	key                  []byte
}

// NewSet returns an empty set, with room for about n phrases.
func NewSet(fold token.Fold, n int) *Set {
	return &Set{fold: fold, words: map[string]uint32{}, phrases: make(map[string]int, n), heads: make(map[uint64][]int, n)}
}

// Add returns the index of a phrase, which it shares with any that are equal.
func (s *Set) Add(words [][]byte) int {
	numbers := make([]uint32, 0, 2*maxHead)
	for _, word := range words {
		n := s.number(word, &s.key)
		if n == barrier {
			n = uint32(firstWord + len(s.words))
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

// number leaves the folded word in *buf.
func (s *Set) number(word []byte, buf *[]byte) uint32 {
	*buf = s.fold.Append((*buf)[:0], word)
	return max(s.words[string(*buf)], barrier)
}

func appendKey(dst []byte, numbers []uint32) []byte {
	for _, n := range numbers {
		dst = binary.LittleEndian.AppendUint32(dst, n)
	}
	return dst
}

const multiplier = 0x9e3779b97f4a7c15

func roll(hash uint64, n uint32) uint64 { return (hash + uint64(n)) * multiplier }
