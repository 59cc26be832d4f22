package document

// A Pos is the place of a token in a corpus: the number of tokens before it. It is a type of its
// own so that it cannot be taken for a byte's offset, a document's index, or a place within one
// segment, which is a plain int.
type Pos int

// A Mark is a place between two tokens, as the numbers of tokens, bytes and
// line breaks before it. An implied space belongs to the token after it.
type Mark struct {
	Token      Pos
	Byte, Line int
}

// Add returns the place that lies the distance n after m.
func (m Mark) Add(n Mark) Mark { return Mark{m.Token + n.Token, m.Byte + n.Byte, m.Line + n.Line} }

// Sub returns how far m is from n.
func (m Mark) Sub(n Mark) Mark { return Mark{m.Token - n.Token, m.Byte - n.Byte, m.Line - n.Line} }

// An Edge is a place between two documents or two segments, as the amounts of text and data before
// it. The difference between two edges is also an Edge, which gives the size of what lies between
// them.
type Edge struct {
	Mark
	Words int // how many of the tokens before the edge are words
	// Data is the number of bytes of data before the edge. Surplus is how many bytes larger the
	// files that end before the edge are than their text. It may be negative.
	Data, Surplus int
}

// Add returns the place that lies the distance n after e.
func (e Edge) Add(n Edge) Edge {
	return Edge{e.Mark.Add(n.Mark), e.Words + n.Words, e.Data + n.Data, e.Surplus + n.Surplus}
}

// Sub returns how far e is from n.
func (e Edge) Sub(n Edge) Edge {
	return Edge{e.Mark.Sub(n.Mark), e.Words - n.Words, e.Data - n.Data, e.Surplus - n.Surplus}
}

// Original returns the total size of the original files before e.
func (e Edge) Original() int { return e.Byte + e.Surplus }

// Stored returns the bytes of text and data before e.
func (e Edge) Stored() int { return e.Byte + e.Data }

// NoLaterThan reports whether two edges are in order: no count of next is less than in e, or negative.
// Surplus is left out, since it may fall.
func (e *Edge) NoLaterThan(next *Edge) bool {
	return int(next.Token)|next.Byte|next.Line|next.Words|next.Data >= 0 &&
		e.Token <= next.Token && e.Byte <= next.Byte && e.Line <= next.Line && e.Words <= next.Words && e.Data <= next.Data
}
