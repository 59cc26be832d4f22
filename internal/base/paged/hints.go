package paged

// A source that must fetch its pages can get many in the time of one, if it is told ahead which will be read.
// Reads that span pages give such hints themselves.

// HintStep is how far ahead a long read hints, which bounds the memory that a hint takes.
const HintStep = 256 << 10

// WithHints returns the same bytes, which pass each hint on to a function.
func (b Bytes) WithHints(hint func(lo, hi int)) Bytes {
	b.hint = hint
	return b
}

// TakesHints reports whether [Bytes.WillRead] does anything.
func (b *Bytes) TakesHints() bool { return b.hint != nil }

// WillRead says that the bytes from lo up to hi are about to be read. It may panic as reading them would.
func (b *Bytes) WillRead(lo, hi int) {
	if b.hint != nil && lo != hi {
		b.checkRange(lo, hi)
		b.hint(b.start+lo, b.start+hi)
	}
}
