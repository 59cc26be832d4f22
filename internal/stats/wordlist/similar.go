package wordlist

import (
	"cmp"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// Similar returns up to n words of the corpus that someone who typed word may have meant. The words with
// the fewest errors come first, ignoring case and accents, and among equals the most frequent.
func Similar(ctx context.Context, c *corpus.Corpus, word string, n int) ([]string, error) {
	opts := pattern.Options{Syntax: pattern.Fixed, Fold: token.Key, Costs: pattern.Costs{Insert: 1, Delete: 1, Substitute: 1}}
	// Two errors are enough for two swapped letters. A short word is allowed fewer, or it would match
	// nearly anything.
	opts.Errors = min(2, utf8.RuneCountInString(word)/2)
	q, err := query.Parse(c, word, query.Options{Options: opts})
	if err != nil {
		return nil, err
	}
	entries, err := List(ctx, Options{Pattern: q, Selection: c.All()})
	m := q.Words()[0].Matcher()
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(m.Cost([]byte(a.Word)), m.Cost([]byte(b.Word))) })
	var words []string
	for _, e := range entries[:min(n, len(entries))] {
		words = append(words, e.Word)
	}
	return words, err
}
