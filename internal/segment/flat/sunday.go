package flat

// A sunday is a matcher that uses Sunday's algorithm, for several patterns at once. Its window is
// as long as the shortest pattern. The byte after the window decides how far the window can move.
type sunday struct {
	window int
	shifts [256]uint8
	pairs  [1 << 16 / 64]uint64 // a bit for each pair of bytes that may start a pattern
}

func newSunday(words [][]byte) *sunday {
	s := &sunday{window: padding - 1}
	for _, word := range words {
		s.window = min(s.window, len(word))
	}
	for b := range s.shifts {
		s.shifts[b] = uint8(s.window + 1)
	}
	for _, word := range words {
		for i, b := range word[:s.window] {
			s.shifts[b] = min(s.shifts[b], uint8(s.window-i))
		}
		from, to := 0, 255
		if len(word) > 1 {
			from, to = int(word[1]), int(word[1])
		}
		for second := from; second <= to; second++ {
			setBit(s.pairs[:], int(word[0])|second<<8)
		}
	}
	return s
}

// mark moves four windows side by side, one through each quarter, since each move of a window must
// wait for its previous move.
func (s *sunday) mark(marks []uint64, data []byte, cuts quarters) {
	after := data[s.window:]
	a, b, c, d := 0, cuts[1], cuts[2], cuts[3]
	for {
		// No window can leave its quarter in this many moves.
		moves := min(cuts[1]-a, cuts[2]-b, cuts[3]-c, cuts[4]-d) / (s.window + 1)
		if moves <= 0 {
			break
		}
		for range moves {
			a, b, c, d = s.move(marks, data, after, a), s.move(marks, data, after, b), s.move(marks, data, after, c), s.move(marks, data, after, d)
		}
	}
	for i, at := range [...]int{a, b, c, d} {
		for at < cuts[i+1] {
			at = s.move(marks, data, after, at)
		}
	}
}

// move checks the window at an offset, and returns the offset of the next window.
func (s *sunday) move(marks []uint64, data, after []byte, at int) int {
	if pair := uint(data[at]) | uint(data[at+1])<<8; s.pairs[pair/64]>>(pair%64)&1 != 0 {
		marks[at>>6] |= 1 << (at & 63)
	}
	return at + int(s.shifts[after[at]])
}
