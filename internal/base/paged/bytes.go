// Package paged lets one reader serve stored bytes of two kinds: those that lie in place, in a mapped
// file, and those that come a page at a time, because each page must first be unpacked or fetched.
//
// Bytes in place are verified before they are used. Pages need no verifying, but a range of them may
// not lie together in memory. With pages of four bytes:
//
//	offset         0 1 2 3   4 5 6 7
//	pages          b a n a | n a s !
//	Slice(2, 6)    "nana", which is a copy
//	Piece(2, 6)    "na", which is not: the caller asks again from offset 4
//
// A result stays valid for as long as it is held, even if a cache has since dropped its page. Methods
// panic on a range that is out of bounds, as slicing does, and on damage.
package paged

import (
	"fmt"
	"iter"
	"slices"
)

// A Source gives a run of bytes, a page at a time. Package rankselect exports the same interface, and
// gives there the rules that a Source must follow.
type Source interface {
	Len() int
	Page(offset int) (start int, page []byte)
}

// Bytes are a read-only run of stored bytes. They are safe for concurrent use.
type Bytes struct {
	// Bytes in place have data, and perhaps a function that verifies a range.
	data   []byte
	verify func(lo, hi int)
	// Bytes in pages have a source, and perhaps a function that takes hints.
	source Source
	hint   func(lo, hi int)

	// start is where these bytes lie in the whole that they are a part of. The functions and the source
	// are given offsets in that whole.
	start, length int
}

// InPlace returns the bytes of data. Unless verify is nil, it is shown each part before the part is
// used, and panics if the part is damaged.
func InPlace(data []byte, verify func(part []byte)) Bytes {
	if verify == nil {
		return InPlaceByOffsets(data, nil)
	}
	return InPlaceByOffsets(data, func(lo, hi int) { verify(data[lo:hi]) })
}

// InPlaceByOffsets is like [InPlace], but verify is told where in data each part lies.
func InPlaceByOffsets(data []byte, verify func(lo, hi int)) Bytes {
	return Bytes{data: slices.Clip(data), verify: verify, length: len(data)}
}

// From returns the bytes of a source. If the source is itself a *Bytes, the result is its equal, so
// bytes in place lose no speed by passing through an API as a [Source].
func From(source Source) Bytes {
	if b, ok := source.(*Bytes); ok {
		return *b
	}
	return Bytes{source: source, length: source.Len()}
}

// Len returns the number of bytes.
func (b *Bytes) Len() int { return b.length }

// InPages reports whether the bytes come a page at a time.
func (b *Bytes) InPages() bool { return b.source != nil }

// Part returns the bytes from lo up to hi, without reading any.
func (b *Bytes) Part(lo, hi int) Bytes {
	b.checkRange(lo, hi)
	part := *b
	part.start, part.length = b.start+lo, hi-lo
	if b.source == nil {
		part.data = b.data[lo:hi:hi]
	}
	return part
}

// Start returns the offset of the bytes in the whole that they are a part of.
func (b *Bytes) Start() int { return b.start }

func (b *Bytes) checkRange(lo, hi int) {
	if lo < 0 || lo > hi || hi > b.length {
		panic(fmt.Sprintf("the range [%d:%d] is out of bounds for %d bytes", lo, hi, b.length))
	}
}

// Slice returns the bytes from lo up to hi, verified. They are a copy if they lie in several pages.
func (b *Bytes) Slice(lo, hi int) []byte {
	if b.source != nil {
		return b.gather(lo, hi, nil)
	}
	part := b.data[lo:hi]
	if b.verify != nil {
		b.verify(b.start+lo, b.start+hi)
	}
	return part
}

// Read is like [Bytes.Slice], but makes any copy in *buf.
func (b *Bytes) Read(lo, hi int, buf *[]byte) []byte {
	if b.source != nil {
		return b.gather(lo, hi, buf)
	}
	return b.Slice(lo, hi)
}

// gather returns the bytes from lo up to hi of the pages. It makes any copy in *buf, or in new memory if
// buf is nil. The copy grows page by page, so a length that the pages do not bear out allocates nothing.
func (b *Bytes) gather(lo, hi int, buf *[]byte) []byte {
	piece := b.firstPiece(lo, hi)
	if len(piece) == hi-lo {
		return piece
	}
	if buf == nil {
		buf = new([]byte)
	}
	*buf = append((*buf)[:0], piece...)
	for _, piece := range b.Pieces(lo+len(piece), hi, hi-lo) {
		*buf = append(*buf, piece...)
	}
	return *buf
}

// Piece returns as many of the bytes from lo up to hi as lie together, verified. It returns at least one
// byte, unless the range is empty.
func (b *Bytes) Piece(lo, hi int) []byte {
	if b.source != nil {
		return b.firstPiece(lo, hi)
	}
	return b.Slice(lo, hi)
}

func (b *Bytes) firstPiece(lo, hi int) []byte {
	b.checkRange(lo, hi)
	if lo == hi {
		return nil
	}
	start, page := b.source.Page(b.start + lo)
	return page[b.start+lo-start : min(b.start+hi-start, len(page))]
}

// Pieces yields the bytes from lo up to hi in pieces of at most longest bytes, each with its offset.
func (b *Bytes) Pieces(lo, hi, longest int) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for at, hinted := lo, lo; at != hi; {
			if b.hint != nil && at >= hinted {
				hinted = min(hi, at+HintStep)
				b.WillRead(at, hinted)
			}
			piece := b.Piece(at, min(hi, at+longest))
			if !yield(at, piece) {
				return
			}
			at += len(piece)
		}
	}
}

// Page implements [Source].
func (b *Bytes) Page(offset int) (start int, page []byte) { return offset, b.Piece(offset, b.length) }
