package document

// A Mark is a place between two tokens, as the numbers of tokens, bytes and
// line breaks before it. An implied space belongs to the token after it.
type Mark struct {
	Token      Pos
	Byte, Line int
}

// Add returns the place that is n further on.
func (m Mark) Add(n Mark) Mark { return Mark{m.Token + n.Token, m.Byte + n.Byte, m.Line + n.Line} }

// Sub returns how far m is from n.
func (m Mark) Sub(n Mark) Mark { return Mark{m.Token - n.Token, m.Byte - n.Byte, m.Line - n.Line} }

// An Edge is a place between two documents or two segments.
type Edge struct {
	Mark
	Words int // among the tokens before it
	// Data is the bytes of data before it. Surplus is how much larger the files that end
	// before it are than their text, which may be less than 0.
	Data, Surplus int
}

// Add returns the place that is n further on.
func (e Edge) Add(n Edge) Edge {
	return Edge{e.Mark.Add(n.Mark), e.Words + n.Words, e.Data + n.Data, e.Surplus + n.Surplus}
}

// Sub returns how far e is from n.
func (e Edge) Sub(n Edge) Edge {
	return Edge{e.Mark.Sub(n.Mark), e.Words - n.Words, e.Data - n.Data, e.Surplus - n.Surplus}
}

// Original returns the bytes of the original files before e.
func (e Edge) Original() int { return e.Byte + e.Surplus }

// Stored returns the bytes of text and data before e.
func (e Edge) Stored() int { return e.Byte + e.Data }

func Ascend(edges ...Edge) bool {
	for i, e := range edges[1:] {
		if d := e.Sub(edges[i]); min(d.Token, e.Token) < 0 || min(d.Byte, d.Line, d.Words, d.Data, e.Byte, e.Line, e.Words, e.Data) < 0 {
			return false
		}
	}
	return true
}

// A Pos is the place of a token in a corpus: the number of tokens before it. It is a type of its
// own so that it cannot be taken for a byte's offset, a document's index, or a place within one
// segment, which is a plain int.
type Pos int
