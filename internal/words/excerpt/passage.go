// Package excerpt decodes the text around a query's matches. [Lines] gives whole lines, as grep shows
// them. [Rows] gives some words on each side, as a concordance does. [Marked] gives any range of tokens,
// with the matches in it marked. For the query "sea":
//
//	text    We saw the sea at last.
//	Line    "We saw the sea at last.", with a match from byte 11 up to 14
//	Row     "saw the ", "sea", " at last", for two words on each side
//
// A match is known by its tokens, so the edges of an excerpt are found by stepping over words or line
// breaks, and little is decoded but the text that is to be shown. Lines and Rows decode on several
// threads, a little ahead of their caller.
package excerpt

import (
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

const (
	// passageTokens is the length at which a passage is cut, at the next line break.
	passageTokens = 32 << 10
	// nearTokens is the longest gap between two matches that is always decoded with them. To start
	// another passage would cost more.
	nearTokens = 384
)

// limits bound the memory for the matches of one line.
type limits struct {
	// longTokens is the length from which a passage is long: it has a line that may hold millions of matches.
	// Those are not kept, but found again while the line is shown.
	longTokens  document.Pos
	spansAtOnce int // the most matches that one [Line] has
}

func usualLimits() limits { return limits{longTokens: 8 * passageTokens, spansAtOnce: 1 << 16} }

// A passage is a run of whole lines of one document, which is decoded in one piece. from and to are
// separators that hold line breaks, or else lie just outside the document. The passage's first line
// starts after the first line break in from, and its last line ends at the first line break in to.
type passage struct {
	doc      *document.Document
	from, to document.Pos
	matches  []hit // all that touch its lines, unless the passage is long; and perhaps others
}

// tokens returns the range of the tokens that hold the passage's lines.
func (p *passage) tokens() (lo, hi document.Pos) {
	return max(p.from, p.doc.Start.Token), min(p.to+1, p.doc.End.Token)
}

// A gatherer groups ascending matches into passages. A passage holds the lines of its matches, and at
// least the lines of context that are asked for. No two passages share a line. The gatherer only steps
// over line breaks, and decodes no text.
type gatherer struct {
	corpus        *corpus.Corpus
	walker        corpus.Walker
	before, after int // lines of context
	limits

	open    passage      // the passage that the next match may join; there is none if its doc is nil
	reached document.Pos // the last token of the open passage's matches
	lineEnd document.Pos // the first line break after reached, as of the last call of extend
	cut     document.Pos // where split is to cut the open passage; equal to open.from until that is known
}

// add takes the next match, and calls done with any passage that is then complete. That passage is valid
// only during the call.
func (g *gatherer) add(m hit, done func(passage)) {
	c, p := g.corpus, &g.open
	if p.doc == nil || m.First >= p.doc.End.Token {
		g.flush(done)
		doc := new(c.Document(m.First))
		g.start(doc, g.back(m.Start, doc.Start.Token-1), m)
	} else if m.Start > g.reached+nearTokens {
		g.extend()
		if from := g.back(m.Start, p.to); from > p.to {
			done(*p)
			g.start(p.doc, from, m)
		}
	}
	if m.Start > p.from+passageTokens {
		g.split(m.Start, done)
	}
	end := m.end()
	g.reached = max(g.reached, end)
	if m.query != nil && (len(p.matches) == 0 || end >= g.cut || m.Start <= p.from+g.longTokens) {
		p.matches = append(p.matches, m)
	}
}

// extend makes the open passage end after its matches and their context.
func (g *gatherer) extend() {
	w, p, limit := &g.walker, &g.open, g.open.doc.End.Token
	if g.after == 0 && g.lineEnd <= g.reached {
		g.lineEnd = w.Break(g.reached+1, limit)
		p.to = g.lineEnd
	}
	for g.lineEnd <= g.reached { // lineEnd and p.to move on by the same number of lines
		g.lineEnd = w.Break(g.lineEnd+1, limit)
		if p.to < limit {
			p.to = w.Break(p.to+1, limit)
		}
	}
}

// back returns the line break that precedes the context of a match at pos. It goes back no further than
// limit.
func (g *gatherer) back(pos, limit document.Pos) document.Pos {
	for n := 0; n <= g.before && pos > limit; n++ {
		pos = g.walker.Break(pos-1, limit)
	}
	return pos
}

// start opens a passage at from, which for now ends after the context of its first match.
func (g *gatherer) start(doc *document.Document, from document.Pos, first hit) {
	limit := doc.End.Token
	g.lineEnd, g.cut = g.walker.Break(first.First+1, limit), from
	to := g.lineEnd
	for n := 0; n < g.after && to < limit; n++ {
		to = g.walker.Break(to+1, limit)
	}
	g.open = passage{doc, from, to, g.open.matches[:0]}
}

// split cuts the first lines off a long passage and passes them to done, unless a match at pos could
// still touch those lines.
func (g *gatherer) split(pos document.Pos, done func(passage)) {
	p := &g.open
	if g.cut == p.from {
		g.cut = g.walker.Break(p.from+passageTokens, p.doc.End.Token)
	}
	if g.cut >= pos {
		return
	}
	done(passage{p.doc, p.from, g.cut, p.matches})
	kept := p.matches[:0]
	for _, m := range p.matches {
		if m.end() >= g.cut {
			kept = append(kept, m)
		}
	}
	p.from, p.matches = g.cut, kept
}

// flush completes the open passage.
func (g *gatherer) flush(done func(passage)) {
	if g.open.doc != nil {
		g.extend()
		done(g.open)
		g.open.doc = nil
	}
}
