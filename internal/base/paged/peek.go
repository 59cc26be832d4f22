package paged

// A search may look at many bytes, and yet its answer depends on few. The methods of this file let it
// peek at bytes in place, and verify only those few afterwards. Pages are always sound, so for them a
// peek is an ordinary read.

// Peek is like [Bytes.Slice], but verifies nothing.
func (b *Bytes) Peek(lo, hi int) []byte {
	if b.source == nil {
		return b.data[lo:hi]
	}
	return b.gather(lo, hi, nil)
}

// PeekFirst is like [Bytes.Piece], but verifies nothing.
func (b *Bytes) PeekFirst(lo, hi int) []byte {
	if b.source == nil {
		return b.data[lo:hi]
	}
	return b.firstPiece(lo, hi)
}

// PeekLast is like [Bytes.PeekFirst], but returns the piece that ends at hi.
func (b *Bytes) PeekLast(lo, hi int) []byte {
	if b.source == nil {
		return b.data[lo:hi]
	}
	b.checkRange(lo, hi)
	if lo == hi {
		return nil
	}
	start, page := b.source.Page(b.start + hi - 1)
	return page[max(b.start+lo-start, 0) : b.start+hi-start]
}

// Verify verifies the bytes from lo up to hi, so that earlier and later peeks at them can be trusted. For bytes
// that come in pages it does nothing.
func (b *Bytes) Verify(lo, hi int) {
	if b.verify != nil {
		b.verify(b.start+lo, b.start+hi)
	}
}
