//go:build !noasm

package segment

// copyCells is [copyCellsPortable] in assembly. It needs only SSE2, which every amd64 processor
// has. It does not check the bounds of out and starts, and stops at a symbol that has no cell.
//
//go:noescape
func copyCells(out []byte, n int, starts []int, symbols []uint32, cells []cell, word int) (end, done, lastWord int)
