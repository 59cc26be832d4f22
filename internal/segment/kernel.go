package segment

// copyCellsPortable is the specification of copyCells. It writes the text of symbols to out from
// offset n on, with the implied spaces, and notes in starts where each token begins. out must have
// a cell's room for each symbol, and one cell more. word is 1 if the token before the first is a
// word, and otherwise 0.
//
// It stops at a token that is too long for a cell, having written only the space before that token.
// It returns the offset reached, the number of symbols finished, and the value of word for the last
// token that it looked at.
func copyCellsPortable(out []byte, n int, starts []int, symbols []uint32, cells []cell, word int) (end, done, lastWord int) {
	starts = starts[:len(symbols)]
	for i, symbol := range symbols {
		c := &cells[symbol]
		length, flags := int(c[cellLength]), int(c[cellFlags])
		room := (*[len(c) + 1]byte)(out[n : n+len(c)+1])
		gap := word & flags & flagSpaced
		room[0] = ' '
		*(*cell)(room[gap:]) = *c
		starts[i], word = n+gap, flags/flagWord
		if length > cellLength {
			return n + gap, i, word
		}
		n += gap + length
	}
	return n, len(symbols), word
}
