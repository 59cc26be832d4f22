package segment

import (
	"encoding/binary"
	"sort"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/store"
)

const (
	// markInterval is the most tokens between two stored marks, and so the most
	// that must be read to find a token's line or offset.
	markInterval = 16 << 10
	markSize     = 12
)

func appendMark(dst []byte, m document.Mark) []byte {
	for _, n := range [...]int{m.Token, m.Byte, m.Line} {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(n))
	}
	return dst
}

// A markTable is rows that each start with a mark, ascending.
type markTable struct {
	data    []byte
	rowSize int
	extent  *store.Extent
}

func (t markTable) len() int { return len(t.data) / t.rowSize }

func (t markTable) row(i int) []byte {
	row := t.data[i*t.rowSize:][:t.rowSize]
	t.extent.Verify(row)
	return row
}

func (t markTable) at(i int) document.Mark {
	row := t.row(i)
	field := func(at int) int { return int(binary.LittleEndian.Uint32(row[at:])) }
	return document.Mark{Token: field(0), Byte: field(4), Line: field(8)}
}

// field returns the u32 at an offset in row i.
func (t markTable) field(i, at int) int { return int(binary.LittleEndian.Uint32(t.row(i)[at:])) }

// after reports whether row i seems to be after token. A search may go by that, if it verifies
// the two rows that it ends between.
func (t markTable) after(i, token int) bool {
	return int(binary.LittleEndian.Uint32(t.data[i*t.rowSize:])) > token
}

// lastBefore returns the last row whose mark is at or before token, or -1.
func (t markTable) lastBefore(token int) int { return t.lastBetween(token, 0, t.len()) }

// lastBetween is lastBefore among the rows from lo up to hi, or else lo-1.
func (t markTable) lastBetween(token, lo, hi int) int {
	next := lo + sort.Search(hi-lo, func(i int) bool { return t.after(lo+i, token) })
	t.extent.Verify(t.data[max(next-1, 0)*t.rowSize : min(next+1, t.len())*t.rowSize])
	return next - 1
}

// lastFrom is lastBefore for a token that is not before row lo, and is likely to be near it.
func (t markTable) lastFrom(token, lo int) int {
	step := 1
	for ; lo+step < t.len() && !t.after(lo+step, token); step *= 4 {
		lo += step
	}
	return t.lastBetween(token, lo+1, min(lo+step, t.len()))
}

// Around returns the stored marks on either side of the byte at offset.
func (s *Segment) Around(offset int) (before, after document.Mark) {
	i := sort.Search(s.marks.len(), func(i int) bool { return s.marks.at(i).Byte > offset })
	return s.marks.at(i - 1), s.marks.at(i)
}
