package excerpt

import (
	"context"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/query"
	"github.com/wtc/wtc/internal/token"
)

// SortedRows is like [Rows], in the order of the text on the left or on the right.
func SortedRows(ctx context.Context, c *corpus.Corpus, q *query.Query, opts RowOptions, left bool, yield func(Row) bool) error {
	type item struct {
		key string
		row *Row
	}
	var items []item
	err := Rows(ctx, c, q, opts, func(row Row) bool {
		side := row.Right
		if left {
			side = row.Left
		}
		items = append(items, item{sortKey(side, left), &row})
		return true
	})
	if err != nil {
		return err
	}
	slices.SortFunc(items, func(a, b item) int {
		if order := strings.Compare(a.key, b.key); order != 0 {
			return order
		}
		return a.row.Pos - b.row.Pos
	})
	for _, it := range items {
		if err := ctx.Err(); err != nil || !yield(*it.row) {
			return err
		}
	}
	return nil
}

// sortKey returns a key that orders contexts by their words, from the first or
// from the last, whatever their case, accents and punctuation.
func sortKey(side string, backward bool) string {
	words := token.Words([]byte(side))
	if backward {
		slices.Reverse(words)
	}
	key := make([]byte, 0, len(side)+1)
	for _, word := range words {
		key = append(token.Key.Append(key, word), ' ')
	}
	return string(key)
}
