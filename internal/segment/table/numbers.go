package table

import (
	"encoding/binary"

	"github.com/wtc/wtc/internal/store"
)

// Numbers is a run of uvarints that is being read.
type Numbers []byte

// AppendNumbers appends uvarints.
func AppendNumbers(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = binary.AppendUvarint(dst, uint64(n))
	}
	return dst
}

// Next reads a number.
func (v *Numbers) Next() int {
	if rest := *v; len(rest) > 2 && rest[0]&rest[1] < 0x80 { // with no branch on which of the two lengths it has
		more := int(rest[0] >> 7)
		*v = rest[1+more:]
		return int(rest[0]&0x7f) | int(rest[1])<<7&-more
	}
	n, size := binary.Uvarint(*v)
	if size <= 0 {
		panic(store.Damaged("a table ends too soon"))
	}
	*v = (*v)[size:]
	return int(n)
}

// appendString appends a length, and so many bytes.
func appendString(dst []byte, s string) []byte { return append(AppendNumbers(dst, len(s)), s...) }

func (v *Numbers) bytes() []byte {
	n := v.Next()
	data := (*v)[:n]
	*v = (*v)[n:]
	return data
}

// fold and unfold keep numbers of either sign small.
func fold(n int) int   { return n<<1 ^ n>>63 }
func unfold(n int) int { return int(uint(n)>>1) ^ -(n & 1) }
