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
	step, left := 1, n
	if n < 0 {
		step, left = -1, -n
	}
	doc, reached := c.DocumentAt(pos), pos
	for pos += step; left > 0 && pos >= 0 && pos < c.End.Token; {
		p := c.PartAt(pos)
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
			if s.Is(token.Word, pos-base, root[pos-base-lo]) {
				reached, left = pos, left-1
			}
		}
	}
	return reached
}

// Break returns the first separator with a line break that it meets on the way
// from pos to limit, which may lie on either side and is not looked at, or else limit.
func (c *Corpus) Break(pos, limit int) int {
	const step = 128
	for pos != limit {
		p := c.PartAt(pos)
		s, at := p.Segment(), pos-p.Start.Token
		if pos < limit {
			for _, first := range s.Tree.Root().Slice(at, at+min(step, limit-pos, s.Len()-at)) {
				if s.Kinds[first]&token.Break != 0 && s.Is(token.Break, pos-p.Start.Token, first) {
					return pos
				}
				pos++
			}
			continue
		}
		for _, first := range slices.Backward(s.Tree.Root().Slice(at+1-min(step, pos-limit, at+1), at+1)) {
			if s.Kinds[first]&token.Break != 0 && s.Is(token.Break, pos-p.Start.Token, first) {
				return pos
			}
			pos--
		}
	}
	return limit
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
