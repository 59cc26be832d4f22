package regex

import "github.com/wtc/wtc/internal/base/mem"

// A TokenScanner runs a [TokenAutomaton] over the classes of a text's tokens. It makes the automaton
// deterministic as it goes, so most tokens cost one look-up in a table. It is not safe for concurrent use.
type TokenScanner struct {
	*TokenAutomaton
	// table has a row of 256 entries for each set of states. An entry is the start of the next row, or its
	// complement if the token is accepted, or else unknownRow.
	table []int32
	sets  []tokenStates // by row
	rows  map[tokenStates]int32
	// resets says of each class that the states before its tokens have no effect on those after.
	resets [256]bool
	row    int32 // where the text so far has led
}

// The first row is that of no state, and lasts until the next line. Its complement is not unknownRow, since the
// table starts with a row that is not used.
const (
	unknownRow int32 = ^0
	idleRow    int32 = 256
	maxRows          = 4096
)

// Scanner returns a scanner at the start of a text.
func (a *TokenAutomaton) Scanner() *TokenScanner {
	s := &TokenScanner{TokenAutomaton: a, table: make([]int32, idleRow), sets: make([]tokenStates, 1), rows: map[tokenStates]int32{}}
	s.rowOf(tokenStates{})
	for class := range a.afterLF {
		var after tokenStates
		for n := range a.moves {
			after.addAll(&a.moves[n][class])
		}
		after[0] &^= 1 << accepted
		s.resets[class] = after == tokenStates{}
	}
	s.Restart()
	return s
}

// Restart moves to the start of another text.
func (s *TokenScanner) Restart() { s.row, _ = s.rowOf(s.lineStart) }

// rowOf returns the row of a set of states, unless the table is full.
func (s *TokenScanner) rowOf(set tokenStates) (row int32, ok bool) {
	row, ok = s.rows[set]
	if !ok && len(s.sets) < maxRows {
		row, ok = int32(len(s.table)), true
		s.table, s.sets, s.rows[set] = mem.Grow(s.table, 256)[:row+256], append(s.sets, set), row
		for i := range s.table[row:] {
			s.table[int(row)+i] = unknownRow
		}
	}
	return row, ok
}

// step takes the token at a position, and appends that position if the token is accepted.
func (s *TokenScanner) step(dst []int, row int32, class byte, pos int) ([]int, int32) {
	next := s.table[row+int32(class)]
	if next == unknownRow {
		next = s.entry(s.sets[row/256], class)
		s.table[row+int32(class)] = next
	}
	if next < 0 {
		return append(dst, pos), ^next
	}
	return dst, next
}

// entry works out an entry of the table. A token that is accepted stands for both the line that it ends and the
// one that it starts, so nothing more need be found in either. If the table is full, the token is accepted.
func (s *TokenScanner) entry(from tokenStates, class byte) int32 {
	to := s.afterLF[class]
	for n := range from.all() {
		to.addAll(&s.moves[n][class])
	}
	if !to.has(accepted) {
		if row, ok := s.rowOf(to); ok {
			return row
		}
	}
	return ^idleRow
}

// EndsMatch reports whether the last line is accepted if the text ends here.
func (s *TokenScanner) EndsMatch() bool {
	for n := range s.sets[s.row/256].all() {
		if s.atLineEnd.has(n) {
			return true
		}
	}
	return false
}

// Append goes on through the next tokens, of which the first has the position pos. It appends, in no order, the
// position of a token in each line that is accepted. A token with an LF lies in all the lines that it touches.
func (s *TokenScanner) Append(dst []int, classes []byte, pos int) []int {
	// Each look-up must wait for the one before, so a long text is cut into streams that run side by side.
	const streams, shortest = 4, 256
	ends, rows := [streams]int{}, [streams]int32{s.row, idleRow, idleRow, idleRow}
	var starts [streams]int
	for i := 1; i < streams && len(classes) >= shortest; i++ {
		cut := max(i*len(classes)/streams, starts[i-1])
		for cut < len(classes) && !s.resets[classes[cut]] {
			cut++
		}
		starts[i], ends[i-1] = cut, cut+1 // both streams take the token at the cut
	}
	if last := starts[streams-1]; last == 0 || last == len(classes) {
		dst, s.row = s.appendAlone(dst, s.row, classes, pos)
		return dst
	}
	ends[streams-1] = len(classes)
	together := min(ends[0]-starts[0], ends[1]-starts[1], ends[2]-starts[2], ends[3]-starts[3])
	for at := 0; ; at++ {
		at = runStreams(s.table, &rows, classes[:together], classes[starts[1]:], classes[starts[2]:], classes[starts[3]:], at)
		if at == together {
			break
		}
		for i, start := range starts {
			dst, rows[i] = s.step(dst, rows[i], classes[start+at], pos+start+at)
		}
	}
	for i, start := range starts {
		dst, s.row = s.appendAlone(dst, rows[i], classes[start+together:ends[i]], pos+start+together)
	}
	return dst
}

// appendAlone is Append for one stream, which starts in a row. It also returns the row that it ends in.
func (s *TokenScanner) appendAlone(dst []int, row int32, classes []byte, pos int) ([]int, int32) {
	table := s.table
	for i, class := range classes {
		if next := table[row+int32(class)]; next >= 0 {
			row = next
		} else {
			dst, row = s.step(dst, row, class, pos+i)
			table = s.table
		}
	}
	return dst, row
}

// runStreams follows the table in four streams from the index at on, as far as the first is long. It stops before a
// token that is accepted or whose entry is unknown, and returns the index that it has reached.
func runStreams(table []int32, rows *[4]int32, a, b, c, d []byte, at int) int {
	b, c, d = b[:len(a)], c[:len(a)], d[:len(a)]
	rowA, rowB, rowC, rowD := rows[0], rows[1], rows[2], rows[3]
	for ; uint(at) < uint(len(a)); at++ {
		nextA, nextB := table[uint32(rowA)+uint32(a[at])], table[uint32(rowB)+uint32(b[at])]
		nextC, nextD := table[uint32(rowC)+uint32(c[at])], table[uint32(rowD)+uint32(d[at])]
		if nextA|nextB|nextC|nextD < 0 {
			break
		}
		rowA, rowB, rowC, rowD = nextA, nextB, nextC, nextD
	}
	*rows = [4]int32{rowA, rowB, rowC, rowD}
	return at
}
