//go:build !noasm

package wt

// The kernels need only SSE2, which every amd64 processor has.

func widen(dst []uint32, firsts []byte) {
	whole := len(firsts) &^ 15
	widenSixteens(dst[:whole], firsts)
	widenPortable(dst[whole:], firsts[whole:])
}

// widenSixteens fills dst, whose length must be a multiple of 16.
//
//go:noescape
func widenSixteens(dst []uint32, firsts []byte)

// readSeconds is [readSecondsPortable] in assembly. It does not check that the marks lie within run, and stops at a
// byte that leads to no place.
//
//go:noescape
func readSeconds(run []uint32, marks []uint64, places []place, toNode uint32) (stop int)
