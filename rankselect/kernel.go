package rankselect

import (
	"encoding/binary"
	"math/bits"
)

// An instructionSet is one implementation of the three kernels: count, seek and mask. The portable
// kernels in this file are the specification of the others. Every kernel takes data whose length is
// a multiple of lane.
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

// seekPortable skips lanes, from the start of data or backward from its end, until it meets a lane
// that holds more than k occurrences of b. It subtracts each skipped lane's occurrences from k. It
// returns the number of bytes skipped, what is left of k, and a bit mask of the occurrences in the
// lane where it stopped. The mask is 0 if it skipped every lane.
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

// maskPortable fills one word of dst for each lane of data. A bit is set if its byte is in the
// [ByteSet] that has the given rows.
func maskPortable(dst []uint64, data []byte, rows *[32]byte) {
	var member [256]byte // 1 for each byte of the set
	for b := range (&ByteSet{*rows}).members() {
		member[b] = 1
	}
	for i := range dst {
		var word uint64
		for j := lane - 4; j >= 0; j -= 4 {
			four := (*[4]byte)(data[i*lane+j:])
			word = word<<4 | uint64(member[four[0]]|member[four[1]]<<1|member[four[2]]<<2|member[four[3]]<<3)
		}
		dst[i] = word
	}
}

// equalBytes compares the first 8 bytes of data with b. It returns a word that has 0x80 in each
// byte that is equal, and 0 in the others.
func equalBytes(data []byte, b byte) uint64 {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	x := binary.LittleEndian.Uint64(data) ^ ones*uint64(b)
	return ^(x&low7 + low7 | x | low7)
}
