package corpus

import (
	"sort"

	"github.com/wtc/wtc/internal/document"
)

// A gap is a run of documents that have been removed, and are still in their segments.
type gap struct {
	lo, hi     int
	start, end document.Edge
}

// appendGap adds one that comes after the others.
func appendGap(gaps []gap, g gap) []gap {
	if n := len(gaps); n > 0 && gaps[n-1].hi == g.lo {
		gaps[n-1].hi, gaps[n-1].end = g.hi, g.end
		return gaps
	}
	return append(gaps, g)
}

func (c *Corpus) sumGaps() {
	c.removed, c.removedDocs = make([]document.Edge, 1+len(c.gaps)), make([]int, 1+len(c.gaps))
	for i, g := range c.gaps {
		c.removed[i+1], c.removedDocs[i+1] = c.removed[i].Add(g.end.Sub(g.start)), c.removedDocs[i]+g.hi-g.lo
	}
}

// HasGaps reports whether the text includes documents that have been removed.
func (c *Corpus) HasGaps() bool { return len(c.gaps) > 0 }

// Removed returns the size of those.
func (c *Corpus) Removed() document.Edge { return c.removed[len(c.gaps)] }

// gapAfter returns the first gap that ends after the token at pos, or len(c.gaps).
func (c *Corpus) gapAfter(pos int) int {
	return sort.Search(len(c.gaps), func(i int) bool { return c.gaps[i].end.Token > pos })
}

// Kept returns the first run of tokens from pos on that have not been removed. It is
// of whole documents if pos is the start of one, and is empty only at the end.
func (c *Corpus) Kept(pos int) (lo, hi int) {
	for _, g := range c.gaps[c.gapAfter(pos):] {
		if g.start.Token > pos {
			return pos, g.start.Token
		}
		pos = g.end.Token
	}
	return pos, c.End.Token
}

// Position returns the position of the token at pos, which has not been removed.
// Positions count from 1, and only such tokens.
func (c *Corpus) Position(pos int) int64 {
	if len(c.gaps) > 0 {
		pos -= c.removed[c.gapAfter(pos)].Token
	}
	return int64(pos) + 1
}

// TokenAt is the inverse of Position.
func (c *Corpus) TokenAt(position int64) int {
	kept := int(position - 1)
	passed := sort.Search(len(c.gaps), func(i int) bool { return c.gaps[i].start.Token-c.removed[i].Token > kept })
	return kept + c.removed[passed].Token
}

// Number returns how many documents before one have not been removed.
func (c *Corpus) Number(doc int) int64 {
	return int64(doc - c.removedDocs[sort.Search(len(c.gaps), func(i int) bool { return c.gaps[i].hi > doc })])
}

// Numbered is the inverse of Number.
func (c *Corpus) Numbered(n int64) int {
	return int(n) + c.removedDocs[sort.Search(len(c.gaps), func(i int) bool { return c.gaps[i].lo-c.removedDocs[i] > int(n) })]
}

// keptDocs is Kept for the indexes of documents.
func (c *Corpus) keptDocs(doc int) (lo, hi int) {
	for _, g := range c.gaps[sort.Search(len(c.gaps), func(i int) bool { return c.gaps[i].hi > doc }):] {
		if g.lo > doc {
			return doc, g.lo
		}
		doc = g.hi
	}
	return doc, c.docs
}

// Indexes returns the number of documents of any kind, removed or not.
func (c *Corpus) Indexes() int { return c.docs }

// IsRemoved reports whether the document that has an index has been removed.
func (c *Corpus) IsRemoved(doc int) bool {
	lo, _ := c.keptDocs(doc)
	return lo > doc
}
