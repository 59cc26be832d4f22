//go:build !amd64 || noasm

package token

func fillSpans(tokens []Bounds, starts, gaps []uint64, base uint32) {
	fillSpansPortable(tokens, starts, gaps, base)
}
