package wtc

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/where"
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
	// Where has conditions that a selected line must also meet, as in a [LinePattern].
	Where []string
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
			err = a.withConditions(ctx, opts, limits, func(limits excerpt.LineOptions) (finished bool, _ error) {
				finished = true
				err := excerpt.Lines(ctx, a.corpus, queries, limits, func(l *excerpt.Line) bool {
					finished = emit(l)
					return finished
				})
				return finished, err
			})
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
			err = a.withConditions(ctx, opts, excerpt.LineOptions{Max: opts.Max, Invert: opts.Invert}, func(limits excerpt.LineOptions) (finished bool, _ error) {
				finished = true
				err := excerpt.CountLines(ctx, a.corpus, queries, limits, func(doc *document.Document, lines int) bool {
					finished = yield(DocumentCount{doc.Name, a.corpus.Number(doc.Index), int64(lines)}, nil)
					return finished
				})
				return finished, err
			})
		}
		if err != nil {
			yield(DocumentCount{}, err)
		}
	}
}

// withConditions calls search with limits that have the test of the options' conditions on fields, if there are any.
// search reports whether its caller has taken all the results, and so can still be given an error.
func (a *Archive) withConditions(ctx context.Context, opts GrepOptions, limits excerpt.LineOptions, search func(excerpt.LineOptions) (finished bool, _ error)) error {
	if opts.Lists == nil || len(opts.Lists.Where) == 0 {
		_, err := search(limits)
		return err
	}
	filter, err := where.New(a.corpus, where.Options{Conditions: opts.Lists.Where, Times: a.times, Notice: a.notice}, nil, regex.Options{})
	if err != nil {
		return publicError(err)
	}
	var failed error
	test := filter.NewTest()
	limits.Accept = func(l *excerpt.Line) (passes bool) {
		failed = cmp.Or(failed, a.corpus.Guard(func() error {
			offset := 0
			if l.Number > 1 && filter.NeedsOffsets() {
				offset = a.corpus.LineStart(l.Doc, l.Number-1)
			}
			passes = failed == nil && test(l.Doc, l.Text, offset)
			return nil
		}))
		return passes
	}
	if finished, err := search(limits); err != nil || !finished {
		return err
	} else if failed != nil {
		return failed
	}
	return filter.CheckFields(ctx)
}

// grepQueries returns q and the other queries of opts, for the documents that both allow.
func (a *Archive) grepQueries(ctx context.Context, q Query, opts GrepOptions) (queries []*query.Query, _ error) {
	if n := min(opts.Before, opts.After, opts.Max); n < 0 {
		return nil, fmt.Errorf("%d lines is %w; give 0 or more", n, ErrOutOfRange)
	}
	lists := cmp.Or(opts.Lists, &GrepLists{})
	settings, err := a.options(ctx, q, lists.Names...)
	if err != nil {
		return nil, err
	}
	for _, text := range append([]string{q.Text}, lists.Or...) {
		parsed, err := a.parseText(text, settings)
		if err != nil {
			return nil, err
		}
		queries = append(queries, parsed)
	}
	return queries, nil
}
