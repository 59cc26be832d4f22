package table

import (
	"encoding/binary"

	"github.com/wtc/wtc/internal/storage/store"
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

// Next reads the next number. It panics if there is none.
func (v *Numbers) Next() int {
	if rest := *v; len(rest) > 2 && rest[0]&rest[1] < 0x80 { // one or two bytes, decoded without a branch on which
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

// appendString appends the length of s, and then its bytes.
func appendString(dst []byte, s string) []byte { return append(AppendNumbers(dst, len(s)), s...) }

// bytes reads what appendString wrote.
func (v *Numbers) bytes() []byte {
	n := v.Next()
	data := (*v)[:n]
	*v = (*v)[n:]
	return data
}

// fold maps 0, -1, 1, -2 and so on to 0, 1, 2, 3, so that a small number of either sign makes a
// short uvarint. unfold is its inverse.
func fold(n int) int   { return n<<1 ^ n>>63 }
func unfold(n int) int { return int(uint(n)>>1) ^ -(n & 1) }
