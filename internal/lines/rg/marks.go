package rg

import (
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/regex"
)

// marks goes through the matches in the text that is printed for a block. A line may have millions, so they
// are found again each time that they are needed. A copy goes on from the same place.
type marks struct {
	regex.Span      // the current match, as offsets in that text
	ok         bool // there is one
	rest       regex.Matches
	// shift is added to an offset in the block's Text, from the current match's end on.
	shift    int
	replacer *linePrinter // nil unless the matches are replaced
}

// only returns marks that have just the current match.
func (m marks) only() marks { return marks{Span: m.Span, ok: true} }

// moved returns marks whose matches all lie n bytes later.
func (m marks) moved(n int) marks {
	m.Start, m.End, m.shift = m.Start+n, m.End+n, m.shift+n
	return m
}

func (m *marks) next() {
	var found regex.Span
	found, m.ok = m.rest.Next()
	m.Start = found.Start + m.shift
	if p := m.replacer; p != nil && m.ok {
		p.expansion = p.search.Matcher.AppendExpansion(p.expansion[:0], *p.Replacement, m.rest.Text, found)
		m.shift += len(p.expansion) - (found.End - found.Start)
	}
	m.End = found.End + m.shift
}

// marked returns the text to print for a block, and its first match.
func (p *linePrinter) marked(b *linesearch.Block) ([]byte, marks) {
	all := p.search.Matches(b)
	first := marks{rest: all, shift: -b.Start}
	if p.Replacement != nil {
		first.replacer = p
	}
	first.next()
	if p.Replacement == nil || !first.ok {
		return b.Bytes(), first
	}
	p.replaced = p.replaced[:0]
	for at := b.Start; ; {
		m, found := all.Next()
		if !found {
			p.replaced = append(p.replaced, b.Text[min(at, b.End):b.End]...)
			return p.replaced, first
		}
		p.replaced = p.search.Matcher.AppendExpansion(append(p.replaced, b.Text[at:m.Start]...), *p.Replacement, all.Text, m)
		at = m.End
	}
}
