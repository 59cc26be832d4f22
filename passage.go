package wtc

import (
	"context"
	"fmt"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/excerpt"
	"github.com/wtc/wtc/internal/query"
)

// A Passage is a run of one document's tokens, with the matches in it.
type Passage struct {
	// Place is that of its first token.
	Place
	// Its tokens are the Tokens positions from First on.
	First, Tokens int64
	// Text is in UTF-8, whatever the file was in. It starts with any implied space, so
	// the passages of successive runs join into the document's text.
	Text string
	// Marks ascend. Where two matches overlap, the mark of the later takes over.
	Marks []Mark
}

// A Mark is the part of a passage's text that the match at a position takes.
type Mark struct {
	Pos int64
	Span
}

// Passage returns so many tokens from a position on, or as many as its document has left,
// with the matches of some queries marked. One that starts before the passage may be missed if
// it passes over stop words.
func (a *Archive) Passage(ctx context.Context, first, tokens int64, marked ...Query) (p Passage, err error) {
	if err := a.checkPosition(first); err != nil {
		return p, err
	} else if tokens < 1 {
		return p, fmt.Errorf("a passage of %d tokens is %w; give 1 or more", tokens, ErrOutOfRange)
	}
	err = a.corpus.Guard(func() error {
		lo := a.corpus.TokenAt(first)
		doc := a.documentAt(lo)
		hi := lo + min(int(tokens), doc.End.Token-lo)
		var probes []*query.Probe
		for _, q := range marked {
			parsed, err := q.parse()
			if err != nil {
				return err
			}
			plans, err := parsed.Plan(ctx, a.corpus, lo-parsed.Margin(), hi)
			if err != nil {
				return err
			} else if parsed.Select == nil || parsed.Select(doc.Name) {
				probes = append(probes, plans.Probe(ctx))
			}
		}
		p = a.passage(doc, probes, lo, hi)
		return ctx.Err()
	})
	if err != nil {
		return Passage{}, err
	}
	return p, nil
}

// passage must be called inside the guard.
func (a *Archive) passage(doc *document.Document, probes []*query.Probe, lo, hi int) Passage {
	p := Passage{Place: a.placeIn(doc, 1), First: a.corpus.Position(lo), Tokens: int64(hi - lo)}
	if lo > doc.Start.Token {
		p.Line = int64(a.corpus.LineIn(doc, lo))
	}
	text, marks := excerpt.Marked(a.corpus, doc, probes, lo, hi)
	p.Text = string(text)
	for _, m := range marks {
		p.Marks = append(p.Marks, Mark{a.corpus.Position(m.Token), Span(m.Span)})
	}
	return p
}
