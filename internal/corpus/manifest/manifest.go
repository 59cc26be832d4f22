// Package manifest reads and writes an archive's state: the settings with which it is built, its
// segments, and the gaps that removed documents have left in them.
//
// A segment never changes once it is written, so a change to an archive is a new manifest. Adding
// documents adds rows, one for each new segment, and removing documents adds gaps:
//
//	documents   0 1 2 3 4   5 6
//	rows        [-------]   [-]   two segments
//	gaps          [-]             Lo 1, Hi 3: documents 1 and 2 have been removed
//
// Each row also gives its segment's size, so an archive can be opened, and a position traced to its
// segment, without reading any segment. docs/format.md gives the encoding.
package manifest

import (
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// MaxSegmentSize is the most text and data that a segment may be asked to hold.
const MaxSegmentSize = 1 << 30

// A Form is the settings with which an archive's segments are built. Segments that are added later
// are built with the same settings.
type Form struct {
	Coder       coders.Coder
	Flat        bool    // the codewords lie in text order, and not in a tree
	Directory   float64 // the size of a tree's directories, as a fraction of the text's size
	SegmentSize int     // the bytes of text and data at which a segment ends
	Pack        pack.Mode
	Parity      float64 // the run of bad bytes that recovery records can mend, as a fraction of a segment; 0 for none
	Version     store.Version
}

// Rule returns the word rule of the form's version.
func (f Form) Rule() token.Rule {
	if f.Version.Has(store.RefinedWordRule) {
		return token.Current
	}
	return token.Format1
}

// Upgraded returns the form in the newest version of the format. A setting that the form's own version
// lacks gets its default.
func (f Form) Upgraded() Form {
	if !f.Version.Has(store.PackedSections) {
		f.Pack = pack.Auto
	}
	f.Version = store.Newest
	return f
}

// A Census counts the documents that have not been removed.
type Census struct {
	Docs        [document.Kinds]int // by kind
	BinaryBytes int                 // the total size of the binary files
	// Versions is the number of documents whose files have names such as a.log.~1~. It is right only in a format that
	// has [store.Origins].
	Versions int
}

// Documents returns the number of documents that are not folders.
func (c *Census) Documents() int {
	return c.Docs[document.TextFile] + c.Docs[document.BinaryFile] + c.Docs[document.Link]
}

// Count adds one document, whose original file has size bytes.
func (c *Census) Count(m *document.Meta, size int) {
	c.Docs[m.Kind]++
	if _, version := document.CutVersion(m.File()); version > 0 {
		c.Versions++
	}
	if m.Kind == document.BinaryFile {
		c.BinaryBytes += size
	}
}

// AddCensus adds the documents of another census, or with a sign of -1 takes them away.
func (c *Census) AddCensus(other Census, sign int) {
	for kind, n := range other.Docs {
		c.Docs[kind] += sign * n
	}
	c.BinaryBytes += sign * other.BinaryBytes
	c.Versions += sign * other.Versions
}

// A State is what one manifest says: everything about an archive that is not in its segments.
type State struct {
	Form
	Census
	Rows []Row // in text order
	Gaps []Gap // ascending, and none touches the next
}

// A Row is the manifest's entry for one segment: where the segment lies in the file, and how much
// it holds.
type Row struct {
	store.Location
	table.Shape
}

// A Gap is a run of documents that have been removed, but still take space in their segments. They
// are the documents from index Lo up to Hi, and lie between the edges Start and End.
type Gap struct {
	Lo, Hi     document.Index
	Start, End document.Edge
}

// AppendGap appends g, which must come after all of gaps. If g touches the last gap, the two become
// one.
func AppendGap(gaps []Gap, g Gap) []Gap {
	if n := len(gaps); n > 0 && gaps[n-1].Hi == g.Lo {
		gaps[n-1].Hi, gaps[n-1].End = g.Hi, g.End
		return gaps
	}
	return append(gaps, g)
}

// Totals give the size of an archive.
type Totals struct {
	Census
	Kept               document.Edge // the size of the documents that have not been removed
	Segments, FileSize int
}

// Totals returns the totals of an archive that is in this state, and whose file has fileSize bytes.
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
	for _, kind := range table.StoredKinds {
		b = table.AppendNumbers(b, m.Docs[kind])
	}
	b = table.AppendNumbers(b, m.BinaryBytes, len(m.Rows), len(m.Gaps))
	for _, r := range m.Rows {
		offset, length := r.Numbers()
		b = table.AppendShape(table.AppendNumbers(b, offset, length), r.Shape)
	}
	var last Gap
	for _, g := range m.Gaps {
		b = table.AppendNumbers(b, int(g.Lo-last.Hi), int(g.Hi-g.Lo))
		b, last = table.AppendEdge(table.AppendEdge(b, g.Start.Sub(last.End)), g.End.Sub(g.Start)), g
	}
	if m.Version.Has(store.PackedSections) {
		b = table.AppendNumbers(b, int(m.Pack))
	}
	if m.Version.Has(store.RecoveryRecords) {
		b = table.AppendNumbers(b, int(math.Float64bits(m.Parity)))
	}
	if m.Version.Has(store.Origins) {
		b = table.AppendNumbers(b, m.Versions)
	}
	return b
}

// ErrSenseless is the error for a manifest with numbers that no archive can have.
const ErrSenseless = store.Damaged("the manifest is invalid")

// Decode reads what [State.Encode] wrote for an archive of some version. If the header is lost, the version
// may be given as 0, and the result then has the oldest version that fits the manifest. Decode panics on a
// malformed manifest, and so must be called inside [store.Set.Guard].
func Decode(version store.Version, v table.Numbers) (m State) {
	coder := v.Next()
	m.Form = Form{Flat: v.Next() != 0, Directory: math.Float64frombits(uint64(v.Next())), SegmentSize: v.Next()}
	for _, kind := range table.StoredKinds {
		m.Docs[kind] = v.Next()
	}
	m.BinaryBytes = v.Next()
	rows, gaps := v.Next(), v.Next()
	sound := m.Directory >= 0 && m.Directory <= 1 && m.SegmentSize > 0 && m.SegmentSize <= MaxSegmentSize
	if !sound || min(coder, rows, gaps) < 0 || coder >= len(coders.All()) {
		panic(ErrSenseless)
	}
	m.Coder = coders.All()[coder]
	m.Rows = make([]Row, 0, min(rows, len(v)))
	for range rows {
		m.Rows = append(m.Rows, Row{store.LocationOf(v.Next(), v.Next()), v.Shape()})
	}
	var g Gap
	for range gaps {
		g.Lo = g.Hi + document.Index(v.Next())
		g.Hi, g.Start = g.Lo+document.Index(v.Next()), g.End.Add(v.Edge())
		g.End = g.Start.Add(v.Edge())
		m.Gaps = append(m.Gaps, g)
	}
	m.Version = max(version, 1)
	// has reports whether the manifest goes on with the numbers of a feature.
	has := func(f store.Feature) bool {
		if version == 0 && len(v) > 0 {
			m.Version = store.Version(f)
		}
		return m.Version.Has(f)
	}
	if has(store.PackedSections) {
		mode := v.Next()
		if uint(mode) > uint(pack.All) {
			panic(ErrSenseless)
		}
		m.Pack = pack.Mode(mode)
	}
	if has(store.RecoveryRecords) {
		m.Parity = math.Float64frombits(uint64(v.Next()))
	}
	if has(store.Origins) {
		m.Versions = v.Next()
	}
	if sound := m.Parity >= 0 && m.Parity <= 1; !sound {
		panic(ErrSenseless)
	}
	return m
}

// Fits reports whether a segment can have this size and this number of documents. Each count must
// fit in 32 bits.
func Fits(size document.Edge, docs int) bool {
	return uint(int(size.Token)|size.Byte|size.Line|size.Words|size.Data|docs) < 1<<32
}
