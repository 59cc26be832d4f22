package query

import (
	"math"
	"math/bits"
)

// A screen rules out a start before it is aligned in order. An alignment takes time for each word, each slot and
// each word error, which is slow for a long phrase that allows many. The screen takes a few operations for each word
// and each 64 slots.
//
// A match has all but WordErrors of the query's words in their order, and at most WordErrors+Slop other words. So the
// screen reads on from the start, and keeps the length of the longest common subsequence of the query and the text,
// by the bit-parallel method of Crochemore, Iliopoulos, Pinzon and Reid (2001).
type screen struct {
	// flat has a bit for each slot. It is clear if the subsequence is longer for the slots up to that one than for
	// those before it.
	flat []uint64
}

// passes reports whether a match may start at word first of the verifier's text.
func (s *screen) passes(v *verifier, first int) bool {
	s.flat = filled(s.flat, (len(v.words)+63)/64, math.MaxUint64)
	needed, spare := len(v.words)-v.WordErrors, v.WordErrors+v.Slop
	for i := first; needed > 0 && spare >= 0 && (i == first || v.follows(i)); i++ {
		var longer uint64 // 1 if this word lengthens the subsequence
		if class := v.classAt(i); class != nil {
			for j, flat := range s.flat {
				var sum uint64
				sum, longer = bits.Add64(flat, flat&class.mask[j], longer)
				s.flat[j] = sum | flat&^class.mask[j]
			}
		}
		needed, spare = needed-int(longer), spare-1+int(longer)
	}
	return needed <= 0
}
