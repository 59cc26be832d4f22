package vocab

import (
	"bytes"
	"encoding/binary"

	"github.com/wtc/wtc/internal/text/token"
)

// A word's stored form may end with a case mark, markTitle or markUpper, and then with markOdd. No
// word holds these bytes. Separators are stored as they are, without marks.
const (
	markTitle = 1 // the first byte is an ASCII capital, and no other is
	markUpper = 2 // all ASCII letters are capitals
	markOdd   = 3
)

// appendStored appends the stored form of e.
func appendStored(dst []byte, e Entry) []byte {
	start := len(dst)
	dst = append(dst, e.Text...)
	if e.Kind != token.Word {
		return dst
	}
	var capitals, small int
	for _, b := range e.Text {
		if b-'A' < 26 {
			capitals++
		} else if b-'a' < 26 {
			small++
		}
	}
	if title := capitals == 1 && e.Text[0]-'A' < 26; title {
		dst[start] = token.Lower(dst[start])
		dst = append(dst, markTitle)
	} else if capitals > 0 && small == 0 {
		for i, b := range dst[start:] {
			dst[start+i] = token.Lower(b)
		}
		dst = append(dst, markUpper)
	}
	if e.Odd {
		dst = append(dst, markOdd)
	}
	return dst
}

// splitMarks splits a word's stored form into the word without its marks, its case mark (0 if it
// has none), and whether it is odd.
func splitMarks(stored []byte) (bare []byte, caseMark byte, odd bool) {
	n := len(stored)
	odd = stored[n-1] == markOdd
	if odd {
		n--
	}
	// This compiles without a branch, which the CPU would mispredict at capitalised words.
	last, marks := int(stored[n-1]), 0
	if last <= markUpper {
		marks = 1
	}
	return stored[:n-marks], byte(last * marks), odd
}

// restoreCase puts back, in place, the capitals that a case mark stands for.
func restoreCase(word []byte, caseMark byte) {
	if caseMark == markTitle {
		word = word[:1]
	}
	for i, b := range word {
		if b-'a' < 26 {
			word[i] = b &^ 0x20
		}
	}
}

// A coded entry starts with one byte. Its high nibble is the length of the prefix that the entry
// shares with the previous entry, and its low nibble is the length of the rest. A length of
// nibbleMax or more continues in a varint. The bytes of the rest follow.
const nibbleMax = 15

// appendCoded appends the stored form next, front-coded against the previous stored form, before.
func appendCoded(dst, before, next []byte) []byte {
	shared := SharedPrefix(before, next)
	rest := len(next) - shared
	dst = append(dst, byte(min(shared, nibbleMax)<<4|min(rest, nibbleMax)))
	for _, n := range [...]int{shared, rest} {
		if n >= nibbleMax {
			dst = binary.AppendUvarint(dst, uint64(n-nibbleMax))
		}
	}
	return append(dst, next[shared:]...)
}

// readCoded reads the coded entry at the start of data. It returns the length of the shared prefix,
// the entry's own bytes, and the data after the entry.
func readCoded(data []byte) (shared int, rest, after []byte) {
	shared, length := int(data[0]>>4), int(data[0]&nibbleMax)
	data = data[1:]
	if shared == nibbleMax {
		shared, data = readLong(data)
	}
	if length == nibbleMax {
		length, data = readLong(data)
	}
	return shared, data[:length], data[length:]
}

// extend is append(dst, text...). It copies a short text with a single 16-byte move, if both slices
// have the capacity for that.
func extend(dst, text []byte) []byte {
	const move = 16
	n := len(dst)
	if len(text) > move || cap(text) < move || cap(dst)-n < move {
		return append(dst, text...)
	}
	*(*[move]byte)(dst[n : n+move]) = [move]byte(text[:move])
	return dst[:n+len(text)]
}

// newBuffer returns an empty slice with enough capacity for extend to copy most words in one move.
func newBuffer() []byte { return make([]byte, 0, 64) }

// readLong reads the varint that continues a length of nibbleMax or more, and returns the whole
// length and the data after the varint.
func readLong(data []byte) (int, []byte) {
	n, size := binary.Uvarint(data)
	return nibbleMax + int(n), data[size:]
}

// SharedPrefix returns the number of bytes at the start of a and b that are equal.
func SharedPrefix(a, b []byte) int {
	const step = 64
	n, limit := 0, min(len(a), len(b))
	for n+step <= limit && bytes.Equal(a[n:n+step], b[n:n+step]) {
		n += step
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}
