// Package corpus joins the segments of one or more archives into one text. It cuts the
// input into segments when writing, and hides those cuts when reading: tokens,
// bytes, lines and documents all count from 0 through the whole archive.
//
// A document that is removed leaves a gap: it keeps its place in those counts until
// its segment is rewritten, and searches go around it. Users see numbers that close over the gaps:
//
//	             here, with gaps       in the public API
//	a token      pos, from 0           its position, from 1: [Corpus.Position]
//	a document   its Index             its Index, here its number: [Corpus.Number]
//
// Methods that read segments and return no error must be called inside [Corpus.Guard].
package corpus

import (
	"sort"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
	"github.com/wtc/wtc/internal/store"
)

// A Corpus is open archives. It is safe for concurrent use.
type Corpus struct {
	*store.Set
	// The form is the first's, but flat if any is.
	manifest.State
	Forms []manifest.Form // of each file
	// Parts are the segments, in text order.
	Parts []Part
	// End is the size of the text and data, gaps included.
	End  document.Edge
	docs document.Index
	// By the gaps before each, and by all.
	removed     []document.Edge
	removedDocs []document.Index
}

// Unload frees what has been loaded of the parts that end before doc starts. Nothing
// may be reading them.
func (c *Corpus) Unload(doc document.Document) {
	for i := c.PartOfDoc(doc.Index) - 1; i >= 0 && c.Parts[i].shelved.Swap(nil) != nil; i-- {
		c.Parts[i].loaded.Store(nil)
	}
}

// first returns the first part for which past is true, as it is for all after it.
func (c *Corpus) first(past func(*Part) bool) *Part {
	return &c.Parts[sort.Search(len(c.Parts), func(i int) bool { return past(&c.Parts[i]) })]
}

// PartAt returns the part that holds the token at pos.
func (c *Corpus) PartAt(pos document.Pos) *Part {
	return c.first(func(p *Part) bool { return p.End.Token > pos })
}

// Totals returns those of the archive.
func (c *Corpus) Totals() manifest.Totals { return c.State.Totals(c.Size()) }

// Dead returns the bytes of the file that earlier states used and this one does not.
func (c *Corpus) Dead() int {
	dead := c.Size() - c.SegmentBytes()
	for _, f := range c.Files {
		dead -= f.Frame()
	}
	return dead
}
