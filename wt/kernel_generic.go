//go:build !amd64 || noasm

package wt

func widen(dst []uint32, firsts []byte) { widenPortable(dst, firsts) }

func readSeconds(run []uint32, marks []uint64, places []place, toNode uint32) (stop int) {
	return readSecondsPortable(run, marks, places, toNode)
}
