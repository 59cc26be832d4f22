// Package excerpt decodes the text around a query's matches: whole lines, as grep
// shows them, or some words on each side, as a concordance does.
//
// Only the tokens that are to be shown are decoded,
// on several threads, a little ahead of the reader.
package excerpt

import (
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/query"
)

const (
	// passageTokens is the length at which a passage is cut, at the next line break.
	passageTokens = 32 << 10
	// nearTokens is the longest gap that is decoded, not to start another passage.
	nearTokens = 256
)

// A passage is the lines that start after a line end in the tokens from from up to
// to. Both hold line breaks, or else lie just outside the document.
type passage struct {
	doc      *document.Document
	from, to document.Pos
	matches  []query.Match // all that touch its lines, and perhaps others
}

// A gatherer groups ascending matches into passages that hold their lines, and
// at least the lines of context that are asked for. No two passages share a line.
// In a tree, it reads only the root.
type gatherer struct {
	corpus        *corpus.Corpus
	query         *query.Query
	before, after int

	open    passage      // the one that the next match may join; none if its doc is nil
	reached document.Pos // the last token of its matches
	lineEnd document.Pos // the first line break after that, as of the last call of extend
	cut     document.Pos // where it is to be cut, once that is known
}

// add takes the next match, and calls done if that completes a passage, which is
// valid during the call.
func (g *gatherer) add(m query.Match, done func(passage)) {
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
	p.matches, g.reached = append(p.matches, m), max(g.reached, g.query.End(m))
}

// extend makes the open passage end after its matches and their context.
func (g *gatherer) extend() {
	c, p, limit := g.corpus, &g.open, g.open.doc.End.Token
	if g.after == 0 && g.lineEnd <= g.reached {
		g.lineEnd = c.Break(g.reached+1, limit)
		p.to = g.lineEnd
	}
	for g.lineEnd <= g.reached { // both move on by as many lines
		g.lineEnd = c.Break(g.lineEnd+1, limit)
		if p.to < limit {
			p.to = c.Break(p.to+1, limit)
		}
	}
}

// back returns the line break before the context of a match at pos, or limit.
func (g *gatherer) back(pos, limit document.Pos) document.Pos {
	for n := 0; n <= g.before && pos > limit; n++ {
		pos = g.corpus.Break(pos-1, limit)
	}
	return pos
}

func (g *gatherer) start(doc *document.Document, from document.Pos, first query.Match) {
	limit := doc.End.Token
	g.lineEnd, g.cut = g.corpus.Break(first.First+1, limit), from
	to := g.lineEnd
	for n := 0; n < g.after && to < limit; n++ {
		to = g.corpus.Break(to+1, limit)
	}
	g.open = passage{doc, from, to, g.open.matches[:0]}
}

// split completes the first lines of a long passage, if the matches from pos on
// cannot touch them.
func (g *gatherer) split(pos document.Pos, done func(passage)) {
	p := &g.open
	if g.cut == p.from {
		g.cut = g.corpus.Break(p.from+passageTokens, p.doc.End.Token)
	}
	if g.cut >= pos {
		return
	}
	done(passage{p.doc, p.from, g.cut, p.matches})
	kept := p.matches[:0]
	for _, m := range p.matches {
		if g.query.End(m) >= g.cut {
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
