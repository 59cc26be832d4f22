package rankselect

import (
	"encoding/binary"
	"math/bits"
)

// An instructionSet is one implementation of the three kernels. The portable
// ones in this file are the specification of the others. All take data whose
// length is a multiple of lane.
type instructionSet uint8

const (
	portable instructionSet = iota
	avx2
	avx512
	neon
)

// active is the best instruction set of this CPU. Only tests change it.
var active = func() instructionSet {
	all := supported()
	return all[len(all)-1]
}()

// countPortable returns the number of occurrences of b.
func countPortable(data []byte, b byte) int {
	n := 0
	for ; len(data) >= 8; data = data[8:] {
		n += bits.OnesCount64(equalBytes(data, b))
	}
	return n
}

// seekPortable passes over lanes, from the start or from the end, until it
// meets one that holds more than k occurrences of b, taking each passed lane's
// occurrences off k. It returns the bytes passed, what is left of k, and the
// occurrences in the lane it stopped at: none if it passed them all.
func seekPortable(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64) {
	for ; passed < len(data); passed += lane {
		at := passed
		if backward {
			at = len(data) - passed - lane
		}
		mask = 0
		for i := 0; i < lane; i += 8 {
			// The multiplication gathers the eight bytes' top bits in the top byte.
			mask |= equalBytes(data[at+i:], b) * 0x0002040810204081 >> 56 << i
		}
		n := bits.OnesCount64(mask)
		if n > k {
			return passed, k, mask
		}
		k -= n
	}
	return passed, k, 0
}

// maskPortable fills one word of dst for each lane, with the bits of the bytes
// that are in the [ByteSet] with the given rows.
func maskPortable(dst []uint64, data []byte, rows *[32]byte) {
	for i := range dst {
		var word uint64
		for j, b := range data[i*lane:][:lane] {
			word |= uint64(rows[row(b)]>>(b>>4&7)&1) << j
		}
		dst[i] = word
	}
}

// equalBytes returns a word with 0x80 in each of the first 8 bytes that is b.
func equalBytes(data []byte, b byte) uint64 {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	x := binary.LittleEndian.Uint64(data) ^ ones*uint64(b)
	return ^(x&low7 + low7 | x | low7)
}
