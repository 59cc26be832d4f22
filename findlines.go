package wtc

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/where"
)

// A LinePattern is a regular expression in ripgrep's default syntax. Unlike a [Query], it matches any string
// in a line, whatever the words are. docs/rg.md has the syntax.
type LinePattern struct {
	// Texts are the patterns, of which any may match.
	Texts []string
	// Fixed takes no character of the Texts as special. IgnoreCase compares under simple case folding.
	Fixed, IgnoreCase bool
	// WholeWords allows only a match with no word character beside it, and WholeLines only a whole line.
	WholeWords, WholeLines bool
	// Multiline lets a match hold line ends. CRLF takes a CR before an LF as part of the line end.
	Multiline, CRLF bool
	// Invert selects the lines that have no match.
	Invert bool
	// Globs limits the search, as for a Query.
	Globs []string
	// A line is selected only if it also matches each of And and none of Not, which are read as the Texts are, and meets
	// each condition of Where, such as "status>=500". docs/logs.md has the fields and the operators. A field that no line
	// of the archive has is an error, which comes after any lines.
	And, Not, Where []string
}

// LineOptions are the settings of [Archive.FindLines].
type LineOptions struct {
	// Before, After and Max are as in [GrepOptions], with two differences that follow ripgrep. If the pattern
	// is Multiline and can match a line end or has an anchor such as ^, Max counts matches and not lines,
	// unless Invert is set. And a matching line in the context after the last line that Max allows is not
	// marked as Context.
	Before, After, Max int
	// Offsets asks for each line's Offset, which takes more decoding.
	Offsets bool
	// ByTime has the lines of all documents merged by their times, which holds them all in memory. A line that has no time is
	// left out. See [Filter].
	ByTime bool
}

// A FoundLine is a line that a [LinePattern] selects, or a line of context. It may be kept.
type FoundLine struct {
	// Place counts lines as ripgrep does: each ends with an LF, and a lone CR ends none. Other methods
	// count lone CRs too, so give [Archive.CatRange] the line's [FoundLine.Range].
	Place
	// Offset is the number of bytes before the line in the document's text, as UTF-8. It is 0 unless
	// [LineOptions].Offsets is set. [Archive.PositionAt] turns an offset into a position.
	Offset int64
	// Text includes the line end. For a Multiline pattern it is all the lines that adjacent matches touch.
	Text    []byte
	Context bool

	matches iter.Seq[Span]
}

// Range returns the lines of Text, for [Archive.CatRange]. Its Start and End may be moved to take in more lines.
func (l FoundLine) Range() Range {
	lines := 1 + bytes.Count(bytes.TrimSuffix(l.Text, []byte("\n")), []byte("\n"))
	return Range{Start: l.Line, End: l.Line + int64(lines), Lines: true, LFOnly: true}
}

// Matches yields the parts of the line's Text that match. It finds them as the loop asks for them.
func (l FoundLine) Matches() iter.Seq[Span] {
	return func(yield func(Span) bool) {
		if l.matches != nil {
			l.matches(yield)
		}
	}
}

// A lineSearch is a search for a [LinePattern].
type lineSearch struct {
	*linesearch.Search
	filter *where.Filter
}

// lineSearch prepares a search. by is the field by which its lines are to be counted, or "".
func (a *Archive) lineSearch(ctx context.Context, p LinePattern, opts LineOptions, by string) (s lineSearch, err error) {
	if n := min(opts.Before, opts.After, opts.Max); n < 0 {
		return s, fmt.Errorf("%d lines is %w; give 0 or more", n, ErrOutOfRange)
	}
	syntax := regex.Options{Fixed: p.Fixed, IgnoreCase: p.IgnoreCase, WholeWords: p.WholeWords, WholeLines: p.WholeLines, Multiline: p.Multiline, CRLF: p.CRLF}
	settings := linesearch.Options{
		Invert: p.Invert, CRLF: p.CRLF, Before: opts.Before, After: opts.After, Max: opts.Max, Numbers: by == "", Offsets: opts.Offsets || opts.ByTime,
	}
	re, err := regex.Compile(p.Texts, syntax)
	if err == nil {
		s.filter, err = where.New(a.corpus, where.Options{Conditions: p.Where, And: p.And, Not: p.Not, By: by, Times: a.times, Notice: a.notice}, re, syntax)
	}
	if err == nil {
		err = s.filter.Apply(ctx, &settings)
	}
	if err != nil {
		return s, publicError(err)
	}
	s.Search = linesearch.New(a.corpus, re, settings)
	return s, nil
}

// run searches those of the archive's documents that some globs pick.
func (s lineSearch) run(ctx context.Context, a *Archive, globs []string, sink linesearch.Sink) error {
	selection, err := a.selected().Narrow(ctx, corpus.Filter{Globs: globs})
	if err == nil {
		err = s.Run(ctx, linesearch.Target{Selection: selection}, sink)
	}
	if err != nil {
		return err
	}
	return s.filter.CheckFields(ctx)
}

// FindLines yields the lines that p selects, and their context, once and in order. It searches all text, even
// any that has a NUL, and no binary file.
func (a *Archive) FindLines(ctx context.Context, p LinePattern, opts LineOptions) iter.Seq2[FoundLine, error] {
	return func(yield func(FoundLine, error) bool) {
		search, err := a.lineSearch(ctx, p, opts, "")
		sorter := a.times.Sorter(a.corpus)
		var sink linesearch.Sink = &lineSink{archive: a, search: search.Search, offsets: opts.Offsets, yield: yield}
		if opts.ByTime {
			sink = sorter.Before(sink, nil)
		}
		if err == nil {
			err = search.run(ctx, a, p.Globs, sink)
		}
		if err == nil {
			err = sorter.Flush(a.notice)
		}
		if err != nil && !errors.Is(err, errLoopEnded) {
			yield(FoundLine{}, err)
		}
	}
}

// A FieldCount is how many lines have one value of a field.
type FieldCount struct {
	Lines int64  `json:"count"`
	Value string `json:"value"`
}

// CountLinesBy counts the lines that p selects by the values of a field, which is named as in [LinePattern].Where.
// The greatest count comes first, and equal counts are in the byte order of their values. A line without the field is
// not counted.
func (a *Archive) CountLinesBy(ctx context.Context, p LinePattern, field string) ([]FieldCount, error) {
	if field == "" {
		return nil, errors.New("name the field to count by")
	}
	search, err := a.lineSearch(ctx, p, LineOptions{}, field)
	if err != nil {
		return nil, err
	}
	tally := search.filter.Tally()
	if err := search.run(ctx, a, p.Globs, tally); err != nil {
		return nil, err
	}
	return convert(tally.Counts(), nil, func(c where.Count) FieldCount { return FieldCount(c) })
}

// ExplainLines is [Archive.Explain] for a LinePattern.
func (a *Archive) ExplainLines(ctx context.Context, p LinePattern) (string, error) {
	search, err := a.lineSearch(ctx, p, LineOptions{}, "")
	_, globErr := glob.Parse(p.Globs)
	if err := cmp.Or(err, globErr); err != nil {
		return "", err
	}
	return search.Explain(ctx)
}

var errLoopEnded = errors.New("the loop has ended")

// A lineSink passes a search's blocks to the body of a loop.
type lineSink struct {
	archive *Archive
	search  *linesearch.Search
	offsets bool
	yield   func(FoundLine, error) bool
	// matchers holds idle *regex.Matchers. The caller may ask for a line's matches on any goroutine, so each
	// loop over matches takes a matcher of its own.
	matchers sync.Pool
}

func (s *lineSink) End(*linesearch.File) error { return nil }

func (s *lineSink) Block(f *linesearch.File, b *linesearch.Block) (more bool, _ error) {
	kept := b.Clone()
	line := FoundLine{Place: s.archive.placeIn(f.Document, b.Number), Text: slices.Clip(kept.Bytes()), Context: b.Context}
	if s.offsets {
		line.Offset = int64(b.Offset)
	}
	line.matches = func(yield func(Span) bool) {
		m, ok := s.matchers.Get().(*regex.Matcher)
		if !ok {
			m = s.search.Matcher.Matcher()
		}
		defer s.matchers.Put(m)
		for all := s.search.MatchesBy(m, &kept); ; {
			if match, found := all.Next(); !found || !yield(Span{match.Start - kept.Start, min(match.End, kept.End) - kept.Start}) {
				return
			}
		}
	}
	if !s.yield(line, nil) {
		return false, errLoopEnded
	}
	return true, nil
}

// PositionAt returns the position of the token that holds the byte at an offset of a document's text, as
// UTF-8. The document is given by its Index. A single space between two words, which is no token, counts as
// part of the word before it.
func (a *Archive) PositionAt(index, offset int64) (pos int64, err error) {
	c := a.corpus
	i, err := a.numbered(index)
	if err != nil {
		return 0, err
	}
	err = c.Guard(func() error {
		doc := c.Documents(i, i+1)[0]
		if offset < 0 || offset >= int64(doc.End.Byte-doc.Start.Byte) {
			return fmt.Errorf("the offset %d is %w; the text of %s has %d bytes", offset, ErrOutOfRange, doc.Name, doc.End.Byte-doc.Start.Byte)
		}
		pos = c.Position(c.TokenAtByte(&doc, int(offset)))
		return nil
	})
	return pos, err
}
