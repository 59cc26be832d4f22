package token

import "math/bits"

// fillSpansPortable sets the Start of every token, and the End of every token but the last. starts
// has a bit for each byte from offset base on, set where a token starts. gaps has a bit set where a
// token follows an implied space, so that the previous token ends one byte earlier. tokens must
// have an element for each set bit of starts. This function is the specification of fillSpans.
func fillSpansPortable(tokens []Bounds, starts, gaps []uint64, base uint32) {
	var spare uint32
	end, i := &spare, 0
	gaps = gaps[:len(starts)]
	for w, left := range starts {
		for gap := gaps[w]; left != 0; left &= left - 1 {
			t, bit := &tokens[i], bits.TrailingZeros64(left)
			t.Start = base + uint32(bit)
			*end = t.Start - uint32(gap>>(bit&63))&1
			end = &t.End
			i++
		}
		base += 64
	}
}
