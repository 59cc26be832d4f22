package wtc

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/stats/wordlist"
)

// WordStats say how common a word is, and how evenly it is spread.
type WordStats struct {
	Word       string  `json:"word"`
	Count      int64   `json:"count"`
	PerMillion float64 `json:"per_million"` // of the words in the documents that were picked
	Documents  int64   `json:"documents"`   // how many of those documents have the word
	// DP is Gries's deviation of proportions. It is near 0 if the documents have the word in proportion to
	// their lengths, and near 1 if all its occurrences lie in a small share of the text.
	DP float64 `json:"dp"`
}

// WordStats is [Archive.Words] with each word's rate and dispersion. opts.Near must be nil.
func (a *Archive) WordStats(ctx context.Context, q Query, opts WordsOptions) ([]WordStats, error) {
	list, err := a.listOptions(ctx, q, opts)
	if err != nil {
		return nil, err
	} else if opts.Near != nil {
		return nil, errors.New("rates and dispersion are for whole documents, and not for collocates")
	}
	spreads, err := wordlist.Spreads(ctx, list)
	return convert(spreads, err, func(s wordlist.Spread) WordStats {
		return WordStats{s.Word, int64(s.Count), s.PerMillion, int64(s.Documents), s.DP}
	})
}
