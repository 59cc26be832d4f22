package flat

import "github.com/wtc/wtc/coders"

// A walker is a matcher that goes down the code's trie, byte by byte, and marks the last byte of
// each codeword of a set. It is the loop that an [automaton] has in its initial state, and reads
// every byte as the automaton would. Nodes that behave alike for every byte share one state, so the
// table stays in the nearest cache.
type walker struct {
	// next is the table of transitions. A state is the offset of its row, so next[state+b] is the
	// state after the byte b. State 0 is the root, and the row of the state found is a copy of the
	// root's row.
	next *[1<<16 + 256]uint16
}

// found is the state after a codeword of the set. No other state has this bit.
const found = 1 << 15

// newWalker returns a walker for the symbols for which has is true. It reports false if their
// codewords need more states than the table can hold.
func newWalker(code *coders.Code, has func(symbol uint32) bool) (walker, bool) {
	w := walker{new([1<<16 + 256]uint16)}
	states, known := make([]uint16, code.Nodes()), map[[256]uint16]uint16{}
	for i := len(states) - 1; i >= 0; i-- {
		var row [256]uint16
		n := code.Node(i)
		for b := range n.Stoppers {
			if has(uint32(n.FirstSymbol + b)) {
				row[b] = found
			}
		}
		copy(row[n.Stoppers:], states[n.FirstChild:][:n.Continuers])
		if i == 0 {
			copy(w.next[code.Tag():256], row[:])
			copy(w.next[found:], w.next[:256])
			continue
		}
		states[i] = known[row]
		if states[i] == 0 {
			states[i] = uint16(len(known)+1) << 8
			if states[i] == found {
				return w, false
			}
			known[row] = states[i]
			copy(w.next[states[i]:], row[:])
		}
	}
	return w, true
}

// mark walks through the four quarters side by side, since each step in a quarter must wait for the
// previous step.
func (w walker) mark(marks []uint64, data []byte, cuts quarters) {
	var states [4]uint16
	n := min(cuts[1], cuts[2]-cuts[1], cuts[3]-cuts[2], cuts[4]-cuts[3])
	for done := 0; done < n; {
		done = w.toFind(&states, done, data[:n], data[cuts[1]:], data[cuts[2]:], data[cuts[3]:])
		for i, state := range states {
			at := cuts[i] + done - 1
			marks[at>>6] |= uint64(state/found) << (at & 63)
		}
	}
	for i, state := range states {
		for at := cuts[i] + n; at < cuts[i+1]; at++ {
			state = w.next[state|uint16(data[at])]
			if state == found {
				setBit(marks, at)
			}
		}
	}
}

// toFind walks four texts from offset i on, until any of them has a find or the text a ends. It
// returns the offset reached.
//
//go:noinline
func (w walker) toFind(states *[4]uint16, i int, a, b, c, d []byte) int {
	b, c, d = b[:len(a)], c[:len(a)], d[:len(a)]
	// Taking the byte first leaves only a load between one state and the next.
	column := func(b byte) *[1 << 16]uint16 { return (*[1 << 16]uint16)(w.next[b:]) }
	p, q, r, s := states[0], states[1], states[2], states[3]
	for uint(i) < uint(len(a)) {
		p, q, r, s = column(a[i])[p], column(b[i])[q], column(c[i])[r], column(d[i])[s]
		i++
		if p|q|r|s >= found {
			break
		}
	}
	*states = [...]uint16{p, q, r, s}
	return i
}
