// Package manifest reads and writes an archive's state: the form in which it is built, its
// segments, and the gaps that removed documents have left in them.
package manifest

import (
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
)

// MaxSegmentSize is the most text and data that a segment may be asked to hold.
const MaxSegmentSize = 1 << 30

// A Form is how an archive's segments are built. Those that are added later have the same.
type Form struct {
	Coder       coders.Coder
	Flat        bool
	Directory   float64 // a tree's directories' share of the text's size
	SegmentSize int
}

// A Census counts the documents that have not been removed.
type Census struct {
	Docs        [document.Kinds]int
	BinaryBytes int
}

// Documents returns the number of all but folders.
func (c *Census) Documents() int {
	return c.Docs[document.TextFile] + c.Docs[document.BinaryFile] + c.Docs[document.Link]
}

// Count adds a document of some size.
func (c *Census) Count(kind document.Kind, size int) {
	c.Docs[kind]++
	if kind == document.BinaryFile {
		c.BinaryBytes += size
	}
}

// AddCensus adds the documents of another census, or with a sign of -1 takes them away.
func (c *Census) AddCensus(other Census, sign int) {
	for kind, n := range other.Docs {
		c.Docs[kind] += sign * n
	}
	c.BinaryBytes += sign * other.BinaryBytes
}

// A State is a state of an archive.
type State struct {
	Form
	Census
	Rows []Row
	Gaps []Gap // ascending, and none touches the next
}

// A Row is a segment.
type Row struct {
	store.Location
	table.Shape
}

// Totals give the size of an archive.
type Totals struct {
	Census
	Kept               document.Edge // of the documents that have not been removed
	Segments, FileSize int
}

// Totals returns the totals of an archive in this state, whose file has some size.
func (m *State) Totals(fileSize int) Totals {
	t := Totals{Census: m.Census, Segments: len(m.Rows), FileSize: fileSize}
	for _, r := range m.Rows {
		t.Kept = t.Kept.Add(r.Shape.Size)
	}
	for _, g := range m.Gaps {
		t.Kept = t.Kept.Sub(g.End.Sub(g.Start))
	}
	return t
}

// SegmentBytes returns the bytes of the file that the segments take.
func (m *State) SegmentBytes() (n int) {
	for _, r := range m.Rows {
		n += r.Location.Size()
	}
	return n
}

// Encode returns the stored form of the state.
func (m *State) Encode() []byte {
	layout := 0
	if m.Flat {
		layout = 1
	}
	coder := slices.Index(coders.All(), m.Coder)
	b := table.AppendNumbers(nil, coder, layout, int(math.Float64bits(m.Directory)), m.SegmentSize)
	b = table.AppendNumbers(table.AppendNumbers(b, m.Docs[:]...), m.BinaryBytes, len(m.Rows), len(m.Gaps))
	for _, r := range m.Rows {
		b = table.AppendShape(table.AppendNumbers(b, r.Offset, r.Length), r.Shape)
	}
	var last Gap
	for _, g := range m.Gaps {
		b = table.AppendNumbers(b, int(g.Lo-last.Hi), int(g.Hi-g.Lo))
		b, last = table.AppendEdge(table.AppendEdge(b, g.Start.Sub(last.End)), g.End.Sub(g.Start)), g
	}
	return b
}

// ErrSenseless is for a manifest whose numbers no archive can have.
const ErrSenseless = store.Damaged("the manifest makes no sense")

// Decode must be called inside a guard.
func Decode(v table.Numbers) (m State) {
	m.Form = Form{coders.All()[v.Next()], v.Next() != 0, math.Float64frombits(uint64(v.Next())), v.Next()}
	for kind := range m.Docs {
		m.Docs[kind] = v.Next()
	}
	m.BinaryBytes = v.Next()
	rows, gaps := v.Next(), v.Next()
	if sound := m.Directory >= 0 && m.Directory <= 1 && m.SegmentSize > 0 && m.SegmentSize <= MaxSegmentSize; !sound {
		panic(ErrSenseless)
	}
	m.Rows = make([]Row, 0, min(rows, len(v)))
	for range rows {
		m.Rows = append(m.Rows, Row{store.Location{Offset: v.Next(), Length: v.Next()}, v.Shape()})
	}
	var g Gap
	for range gaps {
		g.Lo = g.Hi + document.Index(v.Next())
		g.Hi, g.Start = g.Lo+document.Index(v.Next()), g.End.Add(v.Edge())
		g.End = g.Start.Add(v.Edge())
		m.Gaps = append(m.Gaps, g)
	}
	return m
}

// Fits reports whether size is one that a segment can have.
func Fits(size document.Edge, docs int) bool {
	return uint(int(size.Token)|size.Byte|size.Line|size.Words|size.Data|docs) < 1<<32
}

// A Gap is a run of documents that have been removed, and are still in their segments.
type Gap struct {
	Lo, Hi     document.Index
	Start, End document.Edge
}

// AppendGap adds one that comes after the others.
func AppendGap(gaps []Gap, g Gap) []Gap {
	if n := len(gaps); n > 0 && gaps[n-1].Hi == g.Lo {
		gaps[n-1].Hi, gaps[n-1].End = g.Hi, g.End
		return gaps
	}
	return append(gaps, g)
}
