package corpus

import (
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
)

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

func (c *Census) count(kind document.Kind, size int) {
	if c.Docs[kind]++; kind == document.BinaryFile {
		c.BinaryBytes += size
	}
}

func (c *Census) addCensus(other Census, sign int) {
	for kind, n := range other.Docs {
		c.Docs[kind] += sign * n
	}
	c.BinaryBytes += sign * other.BinaryBytes
}

// A manifest is a state of an archive.
type manifest struct {
	Form
	Census
	rows []row
	gaps []gap // ascending, and none touches the next
}

// A row is a segment.
type row struct {
	store.Span
	table.Shape
}

// Totals give the size of an archive.
type Totals struct {
	Census
	Kept               document.Edge // of the documents that have not been removed
	Segments, FileSize int
}

func (m *manifest) totals(fileSize int) Totals {
	t := Totals{Census: m.Census, Segments: len(m.rows), FileSize: fileSize}
	for _, r := range m.rows {
		t.Kept = t.Kept.Add(r.Shape.Size)
	}
	for _, g := range m.gaps {
		t.Kept = t.Kept.Sub(g.end.Sub(g.start))
	}
	return t
}

// Totals returns those of the archive.
func (c *Corpus) Totals() Totals { return c.totals(c.Size()) }

// segmentBytes returns the bytes of the file that the segments take.
func (m *manifest) segmentBytes() (n int) {
	for _, r := range m.rows {
		n += r.Span.Size()
	}
	return n
}

func (m *manifest) encode() []byte {
	layout := 0
	if m.Flat {
		layout = 1
	}
	coder := slices.Index(coders.All(), m.Coder)
	b := table.AppendNumbers(nil, coder, layout, int(math.Float64bits(m.Directory)), m.SegmentSize)
	b = table.AppendNumbers(table.AppendNumbers(b, m.Docs[:]...), m.BinaryBytes, len(m.rows), len(m.gaps))
	for _, r := range m.rows {
		b = table.AppendShape(table.AppendNumbers(b, r.Offset, r.Length), r.Shape)
	}
	var last gap
	for _, g := range m.gaps {
		b = table.AppendNumbers(b, g.lo-last.hi, g.hi-g.lo)
		b, last = table.AppendEdge(table.AppendEdge(b, g.start.Sub(last.end)), g.end.Sub(g.start)), g
	}
	return b
}

const errManifest = store.Damaged("the manifest makes no sense")

// decodeManifest must be called inside a guard.
func decodeManifest(v table.Numbers) (m manifest) {
	m.Form = Form{coders.All()[v.Next()], v.Next() != 0, math.Float64frombits(uint64(v.Next())), v.Next()}
	for kind := range m.Docs {
		m.Docs[kind] = v.Next()
	}
	m.BinaryBytes = v.Next()
	rows, gaps := v.Next(), v.Next()
	if sound := m.Directory >= 0 && m.Directory <= 1 && m.SegmentSize > 0 && m.SegmentSize <= MaxSegmentSize; !sound {
		panic(errManifest)
	}
	m.rows = make([]row, 0, min(rows, len(v)))
	for range rows {
		m.rows = append(m.rows, row{store.Span{Offset: v.Next(), Length: v.Next()}, v.Shape()})
	}
	var g gap
	for range gaps {
		g.lo = g.hi + v.Next()
		g.hi, g.start = g.lo+v.Next(), g.end.Add(v.Edge())
		g.end = g.start.Add(v.Edge())
		m.gaps = append(m.gaps, g)
	}
	return m
}

// fits reports whether size is one that a segment can have.
func fits(size document.Edge, docs int) bool {
	return uint(size.Token|size.Byte|size.Line|size.Words|size.Data|docs) < 1<<32
}
