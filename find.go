package wtc

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/query"
)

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
	return results(q, func(parsed *query.Query, yield func(int64, error) bool) error {
		return parsed.Cursor(ctx, a.corpus).Each(func(m query.Match) bool { return yield(a.corpus.Position(m.Start), nil) })
	})
}

// results returns the iterator of a search. It yields any error in q, or else
// what run does, and then any error that run returns.
func results[T any](q Query, run func(*query.Query, func(T, error) bool) error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		parsed, err := q.parse()
		if err == nil {
			err = run(parsed, yield)
		}
		if err != nil {
			var none T
			yield(none, err)
		}
	}
}

// Nth returns the position of the nth match of q, counting from 1, or 0 if there
// are fewer. For a single word in a [Tree] it does not
// visit the matches before.
func (a *Archive) Nth(ctx context.Context, q Query, n int64) (int64, error) {
	if n < 1 {
		return 0, fmt.Errorf("match number %d is %w; the first match is 1", n, ErrOutOfRange)
	}
	parsed, err := q.parse()
	if err != nil {
		return 0, err
	}
	pos, err := parsed.Nth(ctx, a.corpus, int(n-1))
	if err != nil || pos < 0 {
		return 0, err
	}
	return a.corpus.Position(pos), nil
}

// A DocumentCount is the number of a query's matches in one document.
type DocumentCount struct {
	Name  string
	Index int64 // of the [Document]
	Count int64
}

// CountByDocument yields the documents that have a match of q, in their order.
func (a *Archive) CountByDocument(ctx context.Context, q Query) iter.Seq2[DocumentCount, error] {
	return results(q, func(parsed *query.Query, yield func(DocumentCount, error) bool) error {
		cursor := parsed.Cursor(ctx, a.corpus)
		defer cursor.Close()
		var doc document.Document
		batch, err := cursor.Next()
		for len(batch) > 0 && err == nil {
			err = a.corpus.Guard(func() error {
				doc = a.corpus.Document(batch[0].First)
				return nil
			})
			var n int64
			for err == nil && len(batch) > 0 && batch[0].First < doc.End.Token {
				if n, batch = n+1, batch[1:]; len(batch) == 0 {
					batch, err = cursor.Next()
				}
			}
			if err == nil && !yield(DocumentCount{doc.Name, a.corpus.Number(doc.Index), n}, nil) {
				return nil
			}
		}
		return err
	})
}

// A Bin is the positions from First up to First+Tokens, and the matches that start there.
type Bin struct{ First, Tokens, Count int64 }

// Distribution cuts the archive into so many bins of nearly equal length, or one for each
// position if it has fewer, and counts the matches of q in each. For a single word in a
// [Tree] it visits no match.
func (a *Archive) Distribution(ctx context.Context, q Query, bins int) ([]Bin, error) {
	if bins < 1 || bins > math.MaxInt32 {
		return nil, fmt.Errorf("a distribution over %d bins is %w; give 1 to %d", bins, ErrOutOfRange, math.MaxInt32)
	}
	parsed, err := q.parse()
	if err != nil {
		return nil, err
	}
	tokens := a.tokens()
	n := min(int64(bins), tokens)
	first := func(i int) int64 { return 1 + tokens/n*int64(i) + tokens%n*int64(i)/n }
	all, ends := make([]Bin, n), make([]int, n)
	for i := range all {
		all[i], ends[i] = Bin{First: first(i), Tokens: first(i+1) - first(i)}, a.corpus.TokenAt(first(i+1))
	}
	counts, err := parsed.CountBetween(ctx, a.corpus, ends)
	if err != nil {
		return nil, err
	}
	for i, count := range counts {
		all[i].Count = int64(count)
	}
	return all, nil
}

// Explain describes how q is answered: for each segment, the words that it
// matches, their codewords, and the plan. The text is for people, and may change.
func (a *Archive) Explain(ctx context.Context, q Query) (string, error) {
	parsed, err := q.parse()
	if err != nil {
		return "", err
	}
	return parsed.Explain(ctx, a.corpus)
}
