package rankselect

import "math/bits"

// lane is the number of bytes that a kernel takes at a time. The functions in
// this file extend the kernels to data of any length.
const lane = 64

// count returns the number of occurrences of b in data.
func count(data []byte, b byte) int {
	whole := len(data) &^ (lane - 1)
	return countLanes(data[:whole], b) + bits.OnesCount64(tailMask(data, b))
}

// tailMask marks the occurrences of b in the bytes after data's last whole lane.
func tailMask(data []byte, b byte) uint64 {
	n := len(data) % lane
	if len(data) < lane {
		return shortMask(data, b)
	}
	_, _, mask := seekLanes(data[len(data)-lane:], b, 0, false)
	return mask >> (lane - n)
}

// headMask marks the occurrences of b in the first len(data)%lane bytes.
func headMask(data []byte, b byte) uint64 {
	if len(data) < lane {
		return shortMask(data, b)
	}
	_, _, mask := seekLanes(data[:lane], b, 0, false)
	return mask & (1<<(len(data)%lane) - 1)
}

// shortMask marks the occurrences of b in less than a lane of data.
func shortMask(data []byte, b byte) uint64 {
	var padded [lane]byte
	n := copy(padded[:], data)
	_, _, mask := seekLanes(padded[:], b, 0, false)
	return mask & (1<<n - 1)
}

// seekForward returns the index of the occurrence of b that has k occurrences before it in data. If
// there is none, it returns -1, and what is left of k after all the occurrences that data has.
func seekForward(data []byte, b byte, k int) (index, left int) {
	passed, k, mask := seekLanes(data[:len(data)&^(lane-1)], b, k, false)
	if mask == 0 {
		mask = tailMask(data, b)
		if n := bits.OnesCount64(mask); k >= n {
			return -1, k - n
		}
	}
	return passed + selectBit(mask, k), 0
}

// seekBackward is like seekForward, for the occurrence that has k occurrences after it.
func seekBackward(data []byte, b byte, k int) (index, left int) {
	passed, k, mask := seekLanes(data[len(data)%lane:], b, k, true)
	start := len(data) - passed - lane
	if mask == 0 {
		start, mask = 0, headMask(data, b)
		if n := bits.OnesCount64(mask); k >= n {
			return -1, k - n
		}
	}
	return start + selectBit(mask, bits.OnesCount64(mask)-1-k), 0
}

// selectBit returns the index of the set bit that has k set bits below it.
func selectBit(mask uint64, k int) int {
	for ; k > 0; k-- {
		mask &= mask - 1
	}
	return bits.TrailingZeros64(mask)
}
