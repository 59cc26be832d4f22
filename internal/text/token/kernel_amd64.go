//go:build !noasm

package token

// fillSpans is fillSpansPortable in assembly. It runs on any amd64 processor, and checks no bounds.
// It exists because the instruction that the compiler uses to find the lowest set bit is several
// times slower on AMD's processors.
//
//go:noescape
func fillSpans(tokens []Bounds, starts, gaps []uint64, base uint32)
