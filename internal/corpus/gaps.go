package corpus

import (
	"sort"

	"github.com/wtc/wtc/internal/text/document"
)

// sumGaps fills in c.removed and c.removedDocs.
func (c *Corpus) sumGaps() {
	c.removed, c.removedDocs = make([]document.Edge, 1+len(c.Gaps)), make([]document.Index, 1+len(c.Gaps))
	for i, g := range c.Gaps {
		c.removed[i+1], c.removedDocs[i+1] = c.removed[i].Add(g.End.Sub(g.Start)), c.removedDocs[i]+g.Hi-g.Lo
	}
}

// Removed returns the total size of the documents that have been removed.
func (c *Corpus) Removed() document.Edge { return c.removed[len(c.Gaps)] }

// gapAfter returns the index of the first gap that ends after the token at pos, or len(c.Gaps) if
// there is none.
func (c *Corpus) gapAfter(pos document.Pos) int {
	return sort.Search(len(c.Gaps), func(i int) bool { return c.Gaps[i].End.Token > pos })
}

// Position returns the public position of the token at pos, which must not have been removed.
// Public positions count from 1, and leave out the removed tokens.
func (c *Corpus) Position(pos document.Pos) int64 {
	if len(c.Gaps) > 0 {
		pos -= c.removed[c.gapAfter(pos)].Token
	}
	return int64(pos) + 1
}

// TokenAt is the inverse of [Corpus.Position].
func (c *Corpus) TokenAt(position int64) document.Pos {
	kept := document.Pos(position - 1)
	passed := sort.Search(len(c.Gaps), func(i int) bool { return c.Gaps[i].Start.Token-c.removed[i].Token > kept })
	return kept + c.removed[passed].Token
}

// Number returns the public index of a document: how many of the documents before it have not been
// removed.
func (c *Corpus) Number(doc document.Index) int64 {
	return int64(doc - c.removedDocs[sort.Search(len(c.Gaps), func(i int) bool { return c.Gaps[i].Hi > doc })])
}

// Numbered is the inverse of [Corpus.Number].
func (c *Corpus) Numbered(n int64) document.Index {
	return document.Index(n) + c.removedDocs[sort.Search(len(c.Gaps), func(i int) bool { return c.Gaps[i].Lo-c.removedDocs[i] > document.Index(n) })]
}

// Indexes returns the number of documents of any kind, removed or not.
func (c *Corpus) Indexes() document.Index { return c.docs }
