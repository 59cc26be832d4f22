package wtc

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/words/excerpt"
	"github.com/wtc/wtc/internal/words/query"
)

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
	return results(ctx, a, q, func(parsed *query.Query, yield func(Row, error) bool) error {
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
