//go:build !noasm

package rankselect

import "golang.org/x/sys/cpu"

// supported lists the instruction sets of this CPU, the best last.
func supported() []instructionSet {
	sets := []instructionSet{portable}
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		sets = append(sets, avx2)
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW {
			sets = append(sets, avx512)
		}
	}
	return sets
}

// The kernels are called through switches, not function values, so that their
// arguments can stay on the stack.

func countLanes(data []byte, b byte) int {
	switch active {
	case avx512:
		return countAVX512(data, b)
	case avx2:
		return countAVX2(data, b)
	default:
		return countPortable(data, b)
	}
}

func seekLanes(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64) {
	switch active {
	case avx512:
		return seekAVX512(data, b, k, backward)
	case avx2:
		return seekAVX2(data, b, k, backward)
	default:
		return seekPortable(data, b, k, backward)
	}
}

func maskLanes(dst []uint64, data []byte, rows *[32]byte) {
	switch active {
	case avx512:
		maskAVX512(dst, data, rows)
	case avx2:
		maskAVX2(dst, data, rows)
	default:
		maskPortable(dst, data, rows)
	}
}

//go:noescape
func countAVX2(data []byte, b byte) int

//go:noescape
func countAVX512(data []byte, b byte) int

//go:noescape
func seekAVX2(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)

//go:noescape
func seekAVX512(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64)

//go:noescape
func maskAVX2(dst []uint64, data []byte, rows *[32]byte)

//go:noescape
func maskAVX512(dst []uint64, data []byte, rows *[32]byte)
