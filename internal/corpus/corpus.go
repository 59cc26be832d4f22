// Package corpus presents the segments of one or more archives as one text. It hides the cuts
// between them: tokens, bytes, lines and documents all count from 0 through the whole corpus.
//
// A corpus is read-only; package edit makes the next state of an archive. It also hands out no
// segment. A caller that must work with one segment's symbols gets a [Part], whose methods take and
// give the corpus's positions.
//
// A document that is removed leaves a gap: it keeps its place in the counts until its segment is
// rewritten, and searches go around it. Users of the public API see numbers that close over the
// gaps. With three documents of two tokens each, of which the second has been removed:
//
//	document.Index    0     1     2
//	Corpus.Number     0     -     1     the public Index of a document
//	document.Pos      0 1   2 3   4 5
//	Corpus.Position   1 2   - -   3 4   the public position of a token
//
// A call covers a [Selection]: all that has not been removed, or the part of it that a [Filter] picks.
//
// Methods that read segments and return no error must be called inside [store.Set.Guard], which a
// Corpus has as its own method Guard.
//
// The package manifest, below this one, reads and writes the list of an archive's segments.
//
// It may use base, text, storage, segment and coders.
package corpus

import (
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A Corpus is one or more open archives, read as one text. It is safe for concurrent use.
type Corpus struct {
	*store.Set
	// State joins the states of all the archives. Its form is that of the first archive, except
	// that Flat is set if any archive is flat.
	manifest.State
	Forms []manifest.Form // of each file
	// WordRules are the word rules of Forms, each rule once, and the newest first.
	WordRules []token.Rule
	// Parts are the segments, in text order.
	Parts []Part
	// End is the size of the text and data, gaps included.
	End  document.Edge
	docs document.Index // the number of documents, removed or not
	// removed[i] is the total size of the gaps before gap i, and removedDocs[i] the number of their
	// documents. Each slice has one more element, for all the gaps.
	removed     []document.Edge
	removedDocs []document.Index
	all         Selection
}

// Unload frees what has been loaded of the parts before the part in which doc starts. It goes
// backward, and stops at a part that is not loaded. No goroutine may be reading those parts.
func (c *Corpus) Unload(doc document.Document) {
	for i := c.PartOfDoc(doc.Index) - 1; i >= 0 && c.Parts[i].shelved.Load() != nil; i-- {
		c.Parts[i].Unload()
	}
}

// first returns the first part for which past is true. past must also be true for every later part.
func (c *Corpus) first(past func(*Part) bool) *Part {
	return &c.Parts[sort.Search(len(c.Parts), func(i int) bool { return past(&c.Parts[i]) })]
}

// PartAt returns the part that holds the token at pos.
func (c *Corpus) PartAt(pos document.Pos) *Part { return &c.Parts[c.PartOf(pos)] }

// PartOf returns the index of the part that holds the token at pos.
func (c *Corpus) PartOf(pos document.Pos) int {
	return sort.Search(len(c.Parts), func(i int) bool { return c.Parts[i].End.Token > pos })
}

// Totals returns the size of all the archives together.
func (c *Corpus) Totals() manifest.Totals { return c.State.Totals(c.Size()) }

// Dead returns the number of bytes in the files that earlier states used and the current state does
// not. It must be called inside the guard.
func (c *Corpus) Dead() int {
	dead := c.Size() - c.SegmentBytes()
	for _, f := range c.Files {
		dead -= f.Frame()
	}
	return dead
}

// Has reports whether the format of every archive has a feature.
func (c *Corpus) Has(feature store.Feature) bool {
	return !slices.ContainsFunc(c.Forms, func(f manifest.Form) bool { return !f.Version.Has(feature) })
}

// MayHaveVersions reports whether any file may have a name such as a.log.~1~.
func (c *Corpus) MayHaveVersions() bool { return c.Versions > 0 || !c.Has(store.Origins) }
