package corpus

import (
	"slices"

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
	step, left := 1, n
	if n < 0 {
		step, left = -1, -n
	}
	doc, reached := c.DocumentAt(pos), pos
	for pos += step; left > 0 && pos >= 0 && pos < c.End.Token; {
		p := c.partAt(pos)
		here, lo, hi := p.documentAt(pos)
		if here != doc {
			break
		}
		// At least every other token is a word.
		base, reach := p.Start.Token, 2*min(left, hi-lo)
		lo, hi = max(lo, pos-base-reach), min(hi, pos-base+reach)
		s := p.Segment()
		root := s.Tree.Root().Slice(lo, hi)
		for ; left > 0 && lo <= pos-base && pos-base < hi; pos += step {
			if s.IsWord(pos-base, root[pos-base-lo]) {
				reached, left = pos, left-1
			}
		}
	}
	return reached
}

// AppendText appends the text of the tokens from lo up to hi. With gap, that
// includes any implied space before the first.
func (c *Corpus) AppendText(dst []byte, lo, hi int, gap bool) []byte {
	for ; lo < hi; gap = true {
		r, start := c.readerAt(lo)
		end := min(hi, start.Token+r.Len())
		dst = r.AppendText(dst, lo-start.Token, end-start.Token, gap)
		r.Release()
		lo = end
	}
	return dst
}
