package regex

// A Look is a condition on the characters on the two sides of a place.
type Look uint8

// The looks. Those from WordEdge on are about words.
const (
	TextStart Look = iota
	TextEnd
	LineStart
	LineEnd
	crlfStart
	crlfEnd
	WordEdge
	notWordEdge
	WordStart
	WordEnd
	NoWordBefore
	NoWordAfter

	// InASCII is added to a look for which only ASCII characters make words.
	InASCII Look = 1 << 4
)

// A side is all that a look needs to know about the character on one side of a place.
type side uint8

const (
	sideOther side = iota
	sideEdge       // there is no character
	sideLF
	sideCR
	sideInvalid // a byte that is not UTF-8
	sideWord    // beyond ASCII
	sideASCIIWord
)

// holds reports whether the look holds between two characters.
func (l Look) holds(before, after side) bool {
	least, valid := sideWord, before != sideInvalid && after != sideInvalid
	if l&InASCII != 0 {
		least, valid = sideASCIIWord, true
	}
	wordBefore, wordAfter := before >= least, after >= least
	switch l &^ InASCII {
	case TextStart:
		return before == sideEdge
	case TextEnd:
		return after == sideEdge
	case LineStart:
		return before == sideEdge || before == sideLF
	case LineEnd:
		return after == sideEdge || after == sideLF
	case crlfStart:
		return before == sideEdge || before == sideLF || before == sideCR && after != sideLF
	case crlfEnd:
		return after == sideEdge || after == sideCR || after == sideLF && before != sideCR
	case WordEdge:
		return wordBefore != wordAfter
	case notWordEdge:
		return valid && wordBefore == wordAfter
	case WordStart:
		return !wordBefore && wordAfter
	case WordEnd:
		return wordBefore && !wordAfter
	case NoWordBefore:
		return !wordBefore && (before != sideInvalid || l&InASCII != 0)
	default:
		return !wordAfter && (after != sideInvalid || l&InASCII != 0)
	}
}

// StartsLine reports whether the look holds only after a CR, an LF or nothing.
func (l Look) StartsLine() bool { return l == TextStart || l == LineStart || l == crlfStart }

// EndsLine reports whether the look holds only before a CR, an LF or nothing.
func (l Look) EndsLine() bool { return l == TextEnd || l == LineEnd || l == crlfEnd }
