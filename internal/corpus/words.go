package corpus

import (
	"slices"

	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/document"
)

// Token returns the token at pos.
func (c *Corpus) Token(pos document.Pos) vocab.Entry {
	r := c.PartAt(pos).Reader()
	defer r.Release()
	e := r.Entries().Entry(int(r.Symbols(pos, pos+1)[0]))
	e.Text = slices.Clone(e.Text)
	return e
}

// Step is [Walker.Step] within the document that holds the token at pos, for a caller that has no walker.
func (c *Corpus) Step(pos document.Pos, n int) document.Pos {
	w := c.Walker()
	defer w.Release()
	lo, hi := c.DocumentRange(pos)
	return w.Step(pos, n, lo, hi)
}

// Break is [Walker.Break] for a caller that has no walker.
func (c *Corpus) Break(pos, limit document.Pos) document.Pos {
	w := c.Walker()
	defer w.Release()
	return w.Break(pos, limit)
}

// Fence returns the position of the first fence from lo up to hi, or hi if there is none. A fence is a
// separator that no match crosses, between two fields of a record.
func (c *Corpus) Fence(lo, hi document.Pos) document.Pos {
	for lo < hi {
		p := c.PartAt(lo)
		if pos, found := p.shelf().Fence(p.local(lo)); found {
			return min(p.global(pos), hi)
		}
		lo = p.End.Token
	}
	return hi
}

// HasFences reports whether the part has any fence. See [Corpus.Fence].
func (p *Part) HasFences() bool { return p.shelf().HasFences() }
