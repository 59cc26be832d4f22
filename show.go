package wtc

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/excerpt"
	"github.com/wtc/wtc/internal/words/query"
)

// GrepOptions are the settings of [Archive.Grep].
type GrepOptions struct {
	// Before and After are the lines of context around each line with a match.
	Before, After int
	// Max, unless it is 0, is the most lines with a match from each document.
	Max int
	// ReuseLines spares copying each line. A line's Text and Matches are then overwritten once the
	// iteration goes on, so the caller must copy what it keeps.
	ReuseLines bool
	// SplitMatches bounds the memory that a line with very many matches takes. See [Line].More.
	SplitMatches bool
	// Invert selects the lines that no match touches.
	Invert bool
	// Lists holds further queries and the names of documents, and may be nil. It is a pointer
	// so that options can be compared with ==.
	Lists *GrepLists
}

// GrepLists are the settings of [Archive.Grep] that are lists.
type GrepLists struct {
	// Or has the texts of more queries, with the same settings, of which any may match.
	Or []string
	// Names limits the search to the documents and folders of these names, as in [Archive.Documents].
	Names []string
}

// A Line is a line of a document. It may be kept, unless [GrepOptions].ReuseLines is set.
type Line struct {
	Place
	// Text is without the line end. It is in UTF-8, whatever the file was in.
	Text []byte
	// Matches has the part of Text that each match covers, in the order of their
	// starts. They may overlap. A line of context has none.
	Matches []Span
	// Context marks a line that is given only for being near a selected one.
	Context bool
	// More is set only under SplitMatches. It says that the line comes again, with its next matches.
	More bool
}

// A Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Grep yields each line that a match of q touches, and its context, once and in order. It decodes
// the lines as the loop asks for them.
func (a *Archive) Grep(ctx context.Context, q Query, opts GrepOptions) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		queries, err := a.grepQueries(ctx, q, opts)
		const plenty = math.MaxInt / 8 // so that sums do not overflow
		limits := excerpt.LineOptions{Before: min(opts.Before, plenty), After: min(opts.After, plenty), Max: opts.Max, Invert: opts.Invert}
		var line Line
		emit := func(l *excerpt.Line) bool {
			if !line.More {
				line.Place, line.Text, line.Context = a.placeIn(l.Doc, l.Number), l.Text, l.Context
			}
			if !line.More && !opts.ReuseLines {
				line.Text = bytes.Clone(l.Text)
			}
			if !line.More || opts.SplitMatches {
				line.Matches = line.Matches[:0]
			}
			if len(line.Matches) == 0 && !opts.ReuseLines {
				line.Matches = nil
			}
			for _, m := range l.Matches {
				line.Matches = append(line.Matches, Span(m))
			}
			line.More = l.More
			return l.More && !opts.SplitMatches || yield(line, nil)
		}
		if err == nil {
			err = excerpt.Lines(ctx, a.corpus, queries, limits, emit)
		}
		if err != nil {
			yield(Line{}, err)
		}
	}
}

// CountLines yields the documents in which [Archive.Grep] selects any line, each with the number of those
// lines. Lines of context do not count. It decodes no text, unless opts.Invert is set or an exact query starts
// or ends with a separator.
func (a *Archive) CountLines(ctx context.Context, q Query, opts GrepOptions) iter.Seq2[DocumentCount, error] {
	return func(yield func(DocumentCount, error) bool) {
		queries, err := a.grepQueries(ctx, q, opts)
		if err == nil {
			err = excerpt.CountLines(ctx, a.corpus, queries, excerpt.LineOptions{Max: opts.Max, Invert: opts.Invert}, func(doc *document.Document, lines int) bool {
				return yield(DocumentCount{doc.Name, a.corpus.Number(doc.Index), int64(lines)}, nil)
			})
		}
		if err != nil {
			yield(DocumentCount{}, err)
		}
	}
}

// grepQueries returns q and the other queries of opts, for the documents that both allow.
func (a *Archive) grepQueries(ctx context.Context, q Query, opts GrepOptions) (queries []*query.Query, _ error) {
	settings, err := q.options()
	if err != nil {
		return nil, err
	} else if n := min(opts.Before, opts.After, opts.Max); n < 0 {
		return nil, fmt.Errorf("%d lines is %w; give 0 or more", n, ErrOutOfRange)
	}
	lists := cmp.Or(opts.Lists, &GrepLists{})
	settings.Select, err = a.selection(ctx, q, lists.Names)
	if err != nil {
		return nil, err
	}
	for _, text := range append([]string{q.Text}, lists.Or...) {
		parsed, err := query.Parse(a.corpus, text, settings)
		if err != nil {
			return nil, publicError(err)
		}
		queries = append(queries, parsed)
	}
	return queries, nil
}

// ConcordanceOptions are the settings of [Archive.Concordance].
type ConcordanceOptions struct {
	// Words is how many words to give on each side of a match. 0 gives none.
	Words int
	Order Order
	// Sample, unless it is 0, is how many matches to draw at random. The same Seed draws the same
	// matches.
	Sample int
	Seed   uint64
	// Skip is how many rows to leave out. Limit, unless it is 0, is the most to give after those.
	// Asking for a page in this way costs far less than reading all the rows up to it.
	Skip, Limit int
	// Offsets asks for each row's Offset, which takes more decoding.
	Offsets bool
}

// An Order is a way to sort a concordance. Contexts are compared word by word,
// outwards from the match, whatever their case, accents and punctuation.
type Order uint8

// The orders. ByLeft and ByRight take about 60 bytes of memory for each match, and up to about 100 MB for the
// rows that are made ahead.
const (
	ByPosition Order = iota
	ByLeft
	ByRight
)

// A Row is a match with the text on each side of it.
type Row struct {
	Pos int64
	// Place and Offset are those of the match's first byte, as for [Archive.Place] and
	// [Archive.Offset]. That byte starts the token at Pos, unless an exact query starts with a
	// separator. Offset is 0 unless it is asked for.
	Place
	Offset             int64
	Left, Match, Right string
}

// Concordance yields a row for each match of q.
func (a *Archive) Concordance(ctx context.Context, q Query, opts ConcordanceOptions) iter.Seq2[Row, error] {
	return results(a, q, func(parsed *query.Query, yield func(Row, error) bool) error {
		if min(opts.Words, opts.Sample, opts.Skip, opts.Limit) < 0 || opts.Order > ByRight {
			return fmt.Errorf("a concordance's words, sample, order or page is %w: %+v", ErrOutOfRange, opts)
		}
		var offsetErr error
		emit := func(r excerpt.Row) bool {
			row := Row{Pos: a.corpus.Position(r.Pos), Place: a.placeIn(r.Doc, r.Line), Left: r.Left, Match: r.Match, Right: r.Right}
			if opts.Offsets {
				row.Offset, offsetErr = a.offset(r.Pos, r.Inset)
			}
			return offsetErr == nil && yield(row, nil)
		}
		err := excerpt.Rows(ctx, a.corpus, parsed, excerpt.RowOptions{
			Words: min(opts.Words, int(a.corpus.End.Token)), Sample: opts.Sample, Seed: opts.Seed,
			Side: [...]int{ByLeft: -1, ByRight: 1}[opts.Order], Skip: opts.Skip, Limit: cmp.Or(opts.Limit, math.MaxInt),
		}, emit)
		return cmp.Or(err, offsetErr)
	})
}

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
			parsed, err := a.parse(q)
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
