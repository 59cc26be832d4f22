package segment

// copyCellsPortable is the specification of copyCells. It writes the text of symbols to out from
// offset n on, with the implied spaces. out must have a cell's room for each symbol, and one cell more.
// starts must either be empty, or have room to note where each token begins. word is 1 if the token
// before the first is a word, and otherwise 0.
//
// It stops at a token that is too long for a cell, having written only the space before that token.
// It returns the offset reached, the number of symbols finished, and the value of word for the last
// token that it looked at.
func copyCellsPortable(out []byte, n int, starts []int, symbols []uint32, cells []cell, word int) (end, done, lastWord int) {
	out[n] = ' '
	for i, symbol := range symbols {
		c := &cells[symbol]
		flags := int(c[cellFlags])
		n, word = n+word&flags&flagSpaced, flags&flagWord/flagWord
		if i < len(starts) {
			starts[i] = n
		}
		if flags&flagLong != 0 {
			return n, i, word
		}
		*(*cell)(out[n : n+len(c)]) = *c
		n += flags >> lengthShift
	}
	return n, len(symbols), word
}
