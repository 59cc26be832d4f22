package wtc

import (
	"context"
	"fmt"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/excerpt"
	"github.com/wtc/wtc/internal/words/query"
)

// A Passage is a run of one document's tokens, with the matches in it.
type Passage struct {
	// Place is that of the passage's first token.
	Place
	// First is the position of the first token, and Tokens the number of tokens.
	First, Tokens int64
	// Text is in UTF-8, whatever the file was in. It starts with any implied space, so
	// the passages of successive runs join into the document's text.
	Text string
	// Marks ascend. Where two matches overlap, the earlier mark ends where the later one starts.
	Marks []Mark
}

// A Mark is the part of a passage's text that the match at a position takes.
type Mark struct {
	Pos int64
	Span
}

// Passage returns the given number of tokens from the position first on, or as many as the document
// has left. It marks the matches of the given queries. A match that starts before the passage may
// be missed if it passes over stop words.
func (a *Archive) Passage(ctx context.Context, first, tokens int64, marked ...Query) (p Passage, err error) {
	if err := a.checkPosition(first); err != nil {
		return p, err
	} else if tokens < 1 {
		return p, fmt.Errorf("a passage of %d tokens is %w; give 1 or more", tokens, ErrOutOfRange)
	}
	err = a.corpus.Guard(func() error {
		lo := a.corpus.TokenAt(first)
		doc := a.documentAt(lo)
		hi := lo + min(document.Pos(tokens), doc.End.Token-lo)
		var probes []*query.Probe
		for _, q := range marked {
			parsed, err := a.parsePattern(q)
			if err != nil {
				return err
			}
			plans, err := parsed.Plan(ctx, a.corpus, lo-parsed.Margin(), hi)
			if err != nil {
				return err
			} else if globs, _ := glob.Parse(q.Globs); globs.SelectsDocument(doc.ForGlobs()) { // parsing has checked them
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

// passage returns the tokens of doc from lo up to hi, with the matches that the probes find there.
// It must be called inside the guard.
func (a *Archive) passage(doc *document.Document, probes []*query.Probe, lo, hi document.Pos) Passage {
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

// Snippet returns the text from the given number of words before a
// position to as many after it, or as far as its document has words. With 0
// words it is the token alone.
func (a *Archive) Snippet(pos int64, words int) (text string, err error) {
	if words < 0 {
		return "", fmt.Errorf("a snippet of %d words is %w; give 0 or more", words, ErrOutOfRange)
	}
	err = a.at(pos, func(token document.Pos) {
		c := a.corpus
		text = string(c.AppendText(corpus.Text{Bytes: make([]byte, 0, 512)}, c.Step(token, -words), c.Step(token, words)+1, false).Bytes)
	})
	return text, err
}
