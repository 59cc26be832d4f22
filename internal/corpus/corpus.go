// Package corpus joins the segments of an archive into one text. It cuts the
// input into segments when writing, and hides those cuts when reading: tokens,
// bytes, lines and documents all count from 0 through the whole archive.
//
// Methods that return no error must be called inside [Corpus.Guard].
package corpus

import (
	"encoding/binary"
	"errors"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// A Corpus is an open archive. It is safe for concurrent use.
type Corpus struct {
	*store.File
	// Parts are the segments, in text order.
	Parts []Part
	// End is the size of the text, and Docs its number of documents.
	End  segment.Mark
	Docs int
}

// A Part is a segment's place in the archive.
type Part struct {
	Start, End       segment.Mark
	firstDoc, endDoc int // the documents that start in it
	span             store.Span
	file             *store.File
	loaded           atomic.Pointer[segment.Segment]
}

// The manifest has a row for each segment, of six little-endian uint64s.
const manifestRow = 6 * 8

func appendManifestRow(dst []byte, span store.Span, b segment.Built) []byte {
	for _, n := range [...]int{span.Offset, span.Length, b.Size.Token, b.Size.Byte, b.Size.Line, b.Docs} {
		dst = binary.LittleEndian.AppendUint64(dst, uint64(n))
	}
	return dst
}

// Open opens the archive at path. It reads no segment.
func Open(path string) (*Corpus, error) {
	f, err := store.Open(path)
	if err != nil {
		return nil, err
	}
	c := &Corpus{File: f}
	if err := f.Guard(c.readManifest); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return c, nil
}

func (c *Corpus) readManifest() error {
	manifest := c.Manifest()
	if len(manifest)%manifestRow != 0 {
		return store.Damaged("the manifest has a bad length")
	}
	c.Parts = make([]Part, len(manifest)/manifestRow)
	for i := range c.Parts {
		var n [6]int
		for j := range n {
			n[j] = int(binary.LittleEndian.Uint64(manifest[i*manifestRow+8*j:]))
		}
		if slices.Min(n[:]) < 0 || slices.Max(n[1:]) >= 1<<32 {
			return store.Damaged("the manifest has a bad size")
		}
		p := &c.Parts[i]
		p.file, p.span = c.File, store.Span{Offset: n[0], Length: n[1]}
		p.Start, p.firstDoc = c.End, c.Docs
		c.End, c.Docs = c.End.Add(segment.Mark{Token: n[2], Byte: n[3], Line: n[4]}), c.Docs+n[5]
		p.End, p.endDoc = c.End, c.Docs
	}
	return nil
}

// Segment returns the part's segment, loading it on first use.
func (p *Part) Segment() *segment.Segment {
	if s := p.loaded.Load(); s != nil {
		return s
	}
	extent, err := p.file.Extent(p.span)
	if err != nil {
		panic(err)
	}
	s, err := segment.Load(extent)
	if err != nil {
		panic(err)
	}
	if s.Len() != p.End.Token-p.Start.Token {
		panic(store.Damaged("a segment disagrees with the manifest"))
	}
	p.loaded.CompareAndSwap(nil, s)
	return p.loaded.Load()
}

// first returns the first part for which past is true, as it is for all after it.
func (c *Corpus) first(past func(*Part) bool) *Part {
	return &c.Parts[sort.Search(len(c.Parts), func(i int) bool { return past(&c.Parts[i]) })]
}

// PartAt returns the part that holds the token at pos.
func (c *Corpus) PartAt(pos int) *Part {
	return c.first(func(p *Part) bool { return p.End.Token > pos })
}

// readerAt returns a reader of the segment that holds the token at pos, and
// where that segment starts.
func (c *Corpus) readerAt(pos int) (*segment.Reader, segment.Mark) {
	p := c.PartAt(pos)
	return p.Segment().Reader(), p.Start
}
