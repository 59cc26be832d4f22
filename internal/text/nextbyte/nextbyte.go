// Package nextbyte finds, one after another, the bytes of a text that are in a set. It marks them a stretch at a
// time with a vector kernel. Where they lie some dozens of bytes apart, as line ends do, that is several times as
// quick as a search for each.
package nextbyte

import (
	"math/bits"

	"github.com/wtc/wtc/rankselect"
)

// A Set is a set of byte values.
type Set = rankselect.ByteSet

// SetOf returns the set of the byte values that pass a test.
func SetOf(test func(b byte) bool) *Set {
	set := new(Set)
	for b := range 256 {
		if test(byte(b)) {
			set.Add(byte(b))
		}
	}
	return set
}

// A Finder finds the members of a set in one text.
type Finder struct {
	set  *Set
	text []byte
	// marks has a bit for each byte of the text from start up to end.
	start, end int
	marks      [16]uint64
}

// Reset starts on a text. The set and the text must not change while the Finder is in use.
func (f *Finder) Reset(set *Set, text []byte) { f.set, f.text, f.start, f.end = set, text, 0, 0 }

// From returns the offset of the first member at or after an offset, or the text's length if there is none.
func (f *Finder) From(offset int) int {
	for offset < len(f.text) {
		if offset >= f.end || offset < f.start {
			f.start, f.end = offset, min(offset+64*len(f.marks), len(f.text))
			f.set.Mask(f.marks[:], f.text[f.start:f.end])
		}
		bit := uint(offset - f.start)
		if marks := f.marks[bit/64%uint(len(f.marks))] >> (bit % 64); marks != 0 {
			return offset + bits.TrailingZeros64(marks)
		}
		offset += int(64 - bit%64)
	}
	return len(f.text)
}
