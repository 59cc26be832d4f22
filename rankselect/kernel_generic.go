//go:build noasm || !(amd64 || arm64)

package rankselect

func supported() []instructionSet { return []instructionSet{portable} }

func countLanes(data []byte, b byte) int { return countPortable(data, b) }

func seekLanes(data []byte, b byte, k int, backward bool) (passed, left int, mask uint64) {
	return seekPortable(data, b, k, backward)
}

func maskLanes(dst []uint64, data []byte, rows *[32]byte) { maskPortable(dst, data, rows) }
