package wtc

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/excerpt"
	"github.com/wtc/wtc/internal/query"
)

// GrepOptions are the settings of [Archive.Grep].
type GrepOptions struct {
	// Before and After are the lines of context around each line with a match.
	Before, After int
	// Max, unless it is 0, is the most lines with a match from each document.
	Max int
}

// A Line is a line of a document. Its Text and Matches are overwritten once the
// iteration goes on, so copy what is to be kept.
type Line struct {
	Place
	// Text is without the line end. It is in UTF-8, whatever the file was in.
	Text []byte
	// Matches has the part of Text that each match covers, in the order of their
	// starts. They may overlap. A line of context has none.
	Matches []Span
}

// A Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Grep yields each line that a match of q touches, and its context, once and in
// order. It decodes them as they are asked for.
func (a *Archive) Grep(ctx context.Context, q Query, opts GrepOptions) iter.Seq2[Line, error] {
	return results(q, func(parsed *query.Query, yield func(Line, error) bool) error {
		if n := min(opts.Before, opts.After, opts.Max); n < 0 {
			return fmt.Errorf("%d lines is %w; give 0 or more", n, ErrOutOfRange)
		}
		const plenty = math.MaxInt / 8 // so that sums do not overflow
		limits := excerpt.LineOptions{Before: min(opts.Before, plenty), After: min(opts.After, plenty), Max: opts.Max}
		var spans []Span
		return excerpt.Lines(ctx, a.corpus, parsed, limits, func(l excerpt.Line) bool {
			spans = spans[:0]
			for _, m := range l.Matches {
				spans = append(spans, Span(m))
			}
			return yield(Line{a.placeIn(l.Doc, l.Number), l.Text, spans}, nil)
		})
	})
}
