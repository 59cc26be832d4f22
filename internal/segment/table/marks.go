package table

import (
	"encoding/binary"
	"sort"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/document"
)

const (
	// MarkInterval is the most tokens between two stored marks, and so the most
	// that must be read to find a token's line or offset.
	MarkInterval = 16 << 10
	markSize     = 12
)

// AppendMark appends the stored form of m: three little-endian uint32s.
func AppendMark(dst []byte, m document.Mark) []byte {
	for _, n := range [...]int{int(m.Token), m.Byte, m.Line} {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(n))
	}
	return dst
}

// A Marks is a stored table whose rows each start with a mark, in ascending order. It verifies each
// row that it returns.
type Marks struct {
	data    paged.Bytes
	rowSize int
}

// Len returns the number of rows.
func (t *Marks) Len() int { return t.data.Len() / t.rowSize }

func (t *Marks) row(i int) []byte { return t.data.Slice(i*t.rowSize, (i+1)*t.rowSize) }

// At returns the mark of row i.
func (t *Marks) At(i int) document.Mark {
	row := t.row(i)
	field := func(at int) int { return int(binary.LittleEndian.Uint32(row[at:])) }
	return document.Mark{Token: document.Pos(field(0)), Byte: field(4), Line: field(8)}
}

// field returns the u32 at an offset in row i.
func (t *Marks) field(i, at int) int { return int(binary.LittleEndian.Uint32(t.row(i)[at:])) }

// after reports whether the mark of row i lies after token, without verifying the row. A search may
// rely on the answers if it verifies the two rows between which it ends.
func (t *Marks) after(i, token int) bool {
	return int(binary.LittleEndian.Uint32(t.data.Peek(i*t.rowSize, i*t.rowSize+4))) > token
}

// LastBefore returns the index of the last row whose mark is at or before token, or -1 if there is
// none.
func (t *Marks) LastBefore(token int) int { return t.lastBetween(token, 0, t.Len()) }

// lastBetween is LastBefore among the rows from lo up to hi. It returns lo-1 if all of them lie
// after token.
func (t *Marks) lastBetween(token, lo, hi int) int {
	next := lo + sort.Search(hi-lo, func(i int) bool { return t.after(lo+i, token) })
	t.data.Verify(max(next-1, 0)*t.rowSize, min(next+1, t.Len())*t.rowSize)
	return next - 1
}

// lastFrom is LastBefore for a token that is not before row lo, and is likely to be near it.
func (t *Marks) lastFrom(token, lo int) int {
	step := 1
	for ; lo+step < t.Len() && !t.after(lo+step, token); step *= 4 {
		lo += step
	}
	return t.lastBetween(token, lo+1, min(lo+step, t.Len()))
}

// Marks returns the segment's stored marks.
func (shelf *Shelf) Marks() Marks {
	return Marks{shelf.extent.Section(TagMarks), markSize}
}
