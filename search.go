package wtc

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/query"
	"github.com/wtc/wtc/internal/token"
)

// A Query is a word or a phrase to search for.
//
// Its text is split into words as documents are. It matches where those words
// follow one another in one document, whatever separators lie between them.
// Composed and decomposed accents are equal.
type Query struct {
	Text string
	// IgnoreCase compares words under Unicode case folding.
	IgnoreCase bool
}

func (q Query) parse() (query.Query, error) {
	var fold token.Fold
	if q.IgnoreCase {
		fold = token.Case
	}
	return query.Parse(q.Text, fold)
}

// Count returns the number of positions at which a match of q starts.
func (a *Archive) Count(ctx context.Context, q Query) (int64, error) {
	parsed, err := q.parse()
	if err != nil {
		return 0, err
	}
	n, err := parsed.Count(ctx, a.corpus)
	if err != nil {
		return 0, err
	}
	return int64(n), nil
}

// Locate yields the positions at which a match of q starts, ascending. It finds
// them as they are asked for. An error is the last thing that it yields.
func (a *Archive) Locate(ctx context.Context, q Query) iter.Seq2[int64, error] {
	return func(yield func(int64, error) bool) {
		parsed, err := q.parse()
		for cursor := parsed.Cursor(a.corpus); err == nil; {
			var batch []int
			if batch, err = cursor.Next(ctx); err == nil && len(batch) == 0 {
				return
			}
			for _, pos := range batch {
				if !yield(int64(pos)+1, nil) {
					return
				}
			}
		}
		yield(0, err)
	}
}

// Nth returns the position of the nth match of q, counting from 1, or 0 if there
// are fewer. For a single word it does not visit the matches before.
func (a *Archive) Nth(ctx context.Context, q Query, n int64) (int64, error) {
	if n < 1 {
		return 0, fmt.Errorf("match number %d is %w; the first match is 1", n, ErrOutOfRange)
	}
	parsed, err := q.parse()
	if err != nil {
		return 0, err
	}
	pos, err := parsed.Nth(ctx, a.corpus, int(n-1))
	if err != nil {
		return 0, err
	}
	return int64(pos) + 1, nil
}
