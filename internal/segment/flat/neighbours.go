package flat

// neighbourWords is how many words on each side of an anchor are looked at.
const neighbourWords = 3

// neighbours rule out finds of a plain phrase's anchor by the bytes around each find, before the
// find is shown to start a codeword. That is far cheaper than decoding a block. A plain phrase has
// no errors, slop, free order or stop words.
type neighbours struct {
	*automaton
	*decoder
	first, anchor, last int // indexes of the phrase's elements: those to be checked, and the anchor
	longest             int // the length of the code's longest codeword
}

func newNeighbours(t *Text, a *automaton, anchor int) *neighbours {
	return &neighbours{
		a, t.decoder(), max(0, anchor-neighbourWords), anchor, min(a.size-1, anchor+neighbourWords),
		len(t.code.Append(nil, t.code.Symbols()-1)),
	}
}

// allow reports whether a match may have its anchor at an offset of data. It may report true
// wrongly, but never false.
func (n *neighbours) allow(data []byte, at int) bool {
	if margin := (2*neighbourWords + 2) * n.longest; at < margin || at+margin >= len(data) {
		return true
	}
	return n.follow(data, at) && n.precede(data, at, n.anchor-1, false)
}

// follow reports whether the elements from the anchor to the last may start at an offset.
func (n *neighbours) follow(data []byte, at int) bool {
	for element, gap := n.anchor, true; element <= n.last; {
		var symbol uint32
		symbol, at = n.next(data, at)
		switch {
		case n.matches(symbol, element):
			element, gap = element+1, false
		case gap || !n.skips(symbol):
			return false
		default:
			gap = true
		}
	}
	return true
}

// precede reports whether the elements from the first to the given element may end at the offset
// end. gap says that a separator has just been passed. Not every code can be parsed backward, so
// precede tries each length of codeword.
func (n *neighbours) precede(data []byte, end, element int, gap bool) bool {
	if element < n.first {
		return true
	}
	for at := end - 1; at >= end-n.longest; at-- {
		symbol, next := n.next(data, at)
		if next == end && (n.matches(symbol, element) && n.precede(data, at, element-1, false) ||
			!gap && n.skips(symbol) && n.precede(data, at, element, true)) {
			return true
		}
	}
	return false
}
