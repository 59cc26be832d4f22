package wtc

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/excerpt"
	"github.com/wtc/wtc/internal/query"
)

// ConcordanceOptions are the settings of [Archive.Concordance].
type ConcordanceOptions struct {
	// Words is how many words to give on each side of a match. 0 gives none.
	Words int
	Order Order
	// Sample, unless it is 0, is how many matches to draw at random. The same Seed
	// draws the same ones.
	Sample int
	Seed   uint64
}

// An Order is a way to sort a concordance. Contexts are compared word by word,
// outwards from the match, whatever their case, accents and punctuation.
type Order uint8

// The orders. All but the first hold every row in memory.
const (
	ByPosition Order = iota
	ByLeft
	ByRight
)

// A Row is a match with the original text on each side of it.
type Row struct {
	Pos int64
	// Inset is how many bytes after the start of the token at Pos the match starts.
	// It is 0 unless an exact query starts with a separator, and -1 for an implied space.
	Inset int
	// Place is that of the match's first byte.
	Place
	Left, Match, Right string
}

// Concordance yields a row for each match of q.
func (a *Archive) Concordance(ctx context.Context, q Query, opts ConcordanceOptions) iter.Seq2[Row, error] {
	return results(q, func(parsed *query.Query, yield func(Row, error) bool) error {
		if min(opts.Words, opts.Sample) < 0 || opts.Order > ByRight {
			return fmt.Errorf("a concordance's words, sample or order is %w: %+v", ErrOutOfRange, opts)
		}
		emit := func(r excerpt.Row) bool {
			return yield(Row{int64(r.Pos) + 1, r.Inset, Place{r.Doc.Name, int64(r.Line)}, r.Left, r.Match, r.Right}, nil)
		}
		settings := excerpt.RowOptions{Words: min(opts.Words, a.corpus.End.Token), Sample: opts.Sample, Seed: opts.Seed}
		if opts.Order == ByPosition {
			return excerpt.Rows(ctx, a.corpus, parsed, settings, emit)
		}
		return excerpt.SortedRows(ctx, a.corpus, parsed, settings, opts.Order == ByLeft, emit)
	})
}
