package corpus

import (
	"cmp"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/segment"
)

// A gap is a run of documents that have been removed, and are still in their segments.
type gap struct {
	lo, hi     int
	start, end segment.Edge
}

// remove adds the gaps of some documents, of which none has been removed.
func (m *manifest) remove(docs []Document) {
	gaps := slices.Clone(m.gaps)
	for _, d := range docs {
		gaps = append(gaps, gap{d.Index, d.Index + 1, d.Start, d.End})
		m.count(d.Kind, d.Size(), -1)
	}
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.lo, b.lo) })
	m.gaps = nil
	for _, g := range gaps {
		if n := len(m.gaps); n > 0 && m.gaps[n-1].hi == g.lo {
			m.gaps[n-1].hi, m.gaps[n-1].end = g.hi, g.end
		} else {
			m.gaps = append(m.gaps, g)
		}
	}
}

// placeGaps checks the gaps, and sums them.
func (c *Corpus) placeGaps() {
	var last gap
	c.removed = make([]segment.Edge, 1, 1+len(c.gaps))
	for _, g := range c.gaps {
		if g.lo < last.hi || g.hi <= g.lo || g.hi > c.docs || !ascend(last.end, g.start, g.end, c.End) {
			panic(errManifest)
		}
		c.removed, last = append(c.removed, c.removed[len(c.removed)-1].Add(g.end.Sub(g.start))), g
	}
}

func ascend(edges ...segment.Edge) bool {
	for i, e := range edges[1:] {
		if d := e.Sub(edges[i]); min(d.Token, d.Byte, d.Line, d.Words, d.Data, e.Token, e.Byte, e.Line, e.Words, e.Data) < 0 {
			return false
		}
	}
	return true
}

// HasGaps reports whether the text includes documents that have been removed.
func (c *Corpus) HasGaps() bool { return len(c.gaps) > 0 }

// Removed returns the size of those.
func (c *Corpus) Removed() segment.Edge { return c.removed[len(c.gaps)] }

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

// Batch returns some documents from index lo on that have not been removed, and the
// index to go on from. It returns none only at the end.
func (c *Corpus) Batch(lo int) (docs []Document, next int) {
	const most = 1024
	lo, hi := c.keptDocs(lo)
	hi = min(hi, lo+most)
	return c.Documents(lo, hi), hi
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
