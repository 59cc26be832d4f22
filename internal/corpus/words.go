package corpus

import (
	"slices"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// Token returns the token at pos.
func (c *Corpus) Token(pos int) vocab.Entry {
	r, start := c.readerAt(pos)
	defer r.Release()
	e := r.Token(pos - start.Token)
	e.Text = slices.Clone(e.Text)
	return e
}

// Step returns the position of the nth word after pos, or before it if n is
// negative. Where the document has fewer, that is the farthest word that it
// has, or else pos.
func (c *Corpus) Step(pos, n int) int {
	lo, hi := c.DocumentRange(pos)
	from, limit := pos+1, hi
	if n < 0 {
		n, from, limit = -n, pos-1, lo-1
	}
	return c.pass(token.Word, n, from, limit, pos)
}

// Break returns the first separator with a line break that it meets on the way
// from pos to limit, which may lie on either side and is not looked at, or else limit.
func (c *Corpus) Break(pos, limit int) int { return c.pass(token.Break, 1, pos, limit, limit) }

// pass is [segment.Reader.Pass] across segments. It returns none if it meets none.
func (c *Corpus) pass(kind token.Kind, n, pos, limit, none int) int {
	reached := none
	for n > 0 && pos != limit {
		r, start := c.readerAt(pos)
		end := min(max(limit, start.Token-1), start.Token+r.Len())
		if last, found := r.Pass(kind, n, pos-start.Token, end-start.Token); found > 0 {
			reached, n = start.Token+last, n-found
		}
		r.Release()
		pos = end
	}
	return reached
}

// AppendText appends the text of the tokens from lo up to hi. With gap, that
// includes any implied space before the first.
func (c *Corpus) AppendText(dst segment.Text, lo, hi int, gap bool) segment.Text {
	for ; lo < hi; gap = true {
		r, start := c.readerAt(lo)
		end := min(hi, start.Token+r.Len())
		dst = r.AppendText(dst, lo-start.Token, end-start.Token, gap)
		r.Release()
		lo = end
	}
	return dst
}
