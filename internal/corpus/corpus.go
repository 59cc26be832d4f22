// Package corpus joins the segments of an archive into one text. It cuts the
// input into segments when writing, and hides those cuts when reading: tokens,
// bytes, lines and documents all count from 0 through the whole archive.
//
// A document that is removed leaves a gap: it keeps its place in those counts until
// its segment is rewritten, and searches go around it.
//
// Methods that read segments and return no error must be called inside [Corpus.Guard].
package corpus

import (
	"errors"
	"sort"
	"sync/atomic"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// A Corpus is an open archive. It is safe for concurrent use.
type Corpus struct {
	*store.File
	manifest
	// Parts are the segments, in text order.
	Parts []Part
	// End is the size of the text and data, gaps included.
	End     segment.Edge
	docs    int
	removed []segment.Edge // by the gaps before each, and by all
}

// A Part is a segment's place in the archive.
type Part struct {
	Start, End       segment.Edge
	firstDoc, endDoc int // the documents that start in it
	row
	file *store.File
	// Each is loaded on first use.
	shelved atomic.Pointer[segment.Shelf]
	loaded  atomic.Pointer[segment.Segment]
}

// Open opens the archive at path. It reads no segment.
func Open(path string) (*Corpus, error) {
	f, err := store.Open(path)
	if err != nil {
		return nil, err
	}
	return open(f, func() manifest { return decodeManifest(f.Manifest()) })
}

// open returns the corpus of a file in some state. If it fails, it closes the file.
func open(f *store.File, state func() manifest) (*Corpus, error) {
	c := &Corpus{File: f}
	err := f.Guard(func() error {
		c.manifest = state()
		c.placeParts()
		c.placeGaps()
		return nil
	})
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return c, nil
}

func (c *Corpus) placeParts() {
	c.Parts = make([]Part, len(c.rows))
	for i, r := range c.rows {
		if !fits(r.Shape.Size, r.Docs) {
			panic(errManifest)
		}
		p := &c.Parts[i]
		p.file, p.row, p.Start, p.firstDoc = c.File, r, c.End, c.docs
		c.End, c.docs = c.End.Add(r.Shape.Size), c.docs+r.Docs
		p.End, p.endDoc = c.End, c.docs
	}
}

func (p *Part) shelf() *segment.Shelf {
	if p.shelved.Load() == nil {
		shelf := segment.NewShelf(p.file.Extent(p.Span))
		if shelf.Shape() != p.Shape {
			panic(errDisagrees)
		}
		p.shelved.CompareAndSwap(nil, shelf)
	}
	return p.shelved.Load()
}

const errDisagrees = store.Damaged("a segment disagrees with the manifest")

// Segment returns the part's segment.
func (p *Part) Segment() *segment.Segment {
	if s := p.loaded.Load(); s != nil {
		return s
	}
	s, err := p.shelf().Load()
	if err != nil {
		panic(err)
	}
	if s.Len() != p.End.Token-p.Start.Token {
		panic(errDisagrees)
	}
	p.loaded.CompareAndSwap(nil, s)
	return p.loaded.Load()
}

// Unload frees what has been loaded of the parts that end before doc starts. Nothing
// may be reading them.
func (c *Corpus) Unload(doc Document) {
	for i := c.partOfDoc(doc.Index) - 1; i >= 0 && c.Parts[i].shelved.Swap(nil) != nil; i-- {
		c.Parts[i].loaded.Store(nil)
	}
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
	return p.Segment().Reader(), p.Start.Mark
}
