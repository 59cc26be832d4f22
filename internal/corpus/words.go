package corpus

import (
	"slices"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// Token returns the token at pos.
func (c *Corpus) Token(pos document.Pos) vocab.Entry {
	r := c.PartAt(pos).Reader()
	defer r.Release()
	e := r.Entries().Entry(int(r.Symbols(pos, pos+1)[0]))
	e.Text = slices.Clone(e.Text)
	return e
}

// Step returns the position of the nth word after pos, or before pos if n is negative. If the
// document has too few words on that side, Step returns the farthest word there, or pos if there is
// none.
func (c *Corpus) Step(pos document.Pos, n int) document.Pos {
	lo, hi := c.DocumentRange(pos)
	from, limit := pos+1, hi
	if n < 0 {
		n, from, limit = -n, pos-1, lo-1
	}
	return c.pass(token.Word, n, from, limit, pos)
}

// Break walks from pos toward limit, and returns the position of the first separator that holds a
// line break, or limit if there is none. The limit may lie on either side of pos, and the token
// there is not looked at.
func (c *Corpus) Break(pos, limit document.Pos) document.Pos {
	return c.pass(token.Break, 1, pos, limit, limit)
}

// pass is [Reader.Pass] across parts. It returns the position of the last token of the kind that it
// met, or fallback if it met none.
func (c *Corpus) pass(kind token.Kind, n int, pos, limit, fallback document.Pos) document.Pos {
	reached := fallback
	for n > 0 && pos != limit {
		p := c.PartAt(pos)
		r, end := p.Reader(), min(max(limit, p.Start.Token-1), p.End.Token)
		if last, found := r.Pass(kind, n, pos, end); found > 0 {
			reached, n = last, n-found
		}
		r.Release()
		pos = end
	}
	return reached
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
