package wt

import "math/bits"

// widenPortable is the specification of widen. It copies bytes to symbols. For a codeword of one byte, that is all
// the decoding.
func widenPortable(dst []uint32, firsts []byte) {
	dst = dst[:len(firsts)]
	for i, b := range firsts {
		dst[i] = uint32(b)
	}
}

// readSecondsPortable is the specification of readSeconds. It turns the marked first bytes in run into the symbols
// of their codewords of two bytes. It stops at a codeword that is longer, or whose node needs a refill, and returns
// that codeword's index, having cleared its mark and the earlier marks in the same uint64. At the end of the run it
// returns -1.
func readSecondsPortable(run []uint32, marks []uint64, places []place, toNode uint32) (stop int) {
	for lane, left := range marks {
		for ; left != 0; left &= left - 1 {
			i := lane*64 + bits.TrailingZeros64(left)
			p := &places[run[i]+toNode]
			if int(p.at) >= len(p.window) || uint32(p.window[p.at]) >= p.stoppers {
				marks[lane] = left & (left - 1)
				return i
			}
			run[i] = p.first + uint32(p.window[p.at])
			p.at++
		}
	}
	return -1
}
