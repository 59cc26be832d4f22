//go:build !noasm

package rankselect

// supported lists the instruction sets of this CPU, the best last. Every CPU
// that Go's arm64 port runs on has NEON.
func supported() []instructionSet { return []instructionSet{portable, neon} }

func countLanes(data []byte, b byte) int {
	if active == neon {
		return countNEON(data, b)
	}
	return countPortable(data, b)
}

func seekLanes(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64) {
	if active == neon {
		return seekNEON(data, b, k, backward)
	}
	return seekPortable(data, b, k, backward)
}

func maskLanes(dst []uint64, data []byte, rows *[32]byte) {
	if active == neon {
		maskNEON(dst, data, rows)
		return
	}
	maskPortable(dst, data, rows)
}

//go:noescape
func countNEON(data []byte, b byte) int

//go:noescape
func seekNEON(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)

//go:noescape
func maskNEON(dst []uint64, data []byte, rows *[32]byte)
