package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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
	list, err := a.listOptions(q, opts)
	if err != nil {
		return nil, err
	} else if opts.Near != nil {
		return nil, errors.New("rates and dispersion are for whole documents, and not for collocates")
	}
	spreads, err := wordlist.Spreads(ctx, a.corpus, list)
	return convert(spreads, err, func(s wordlist.Spread) WordStats {
		return WordStats{s.Word, int64(s.Count), s.PerMillion, int64(s.Documents), s.DP}
	})
}

// A Measure is a way to rank collocates. docs/statistics.md has the formulas.
type Measure uint8

// The measures.
const (
	Frequency Measure = iota // the count near the matches
	LogDice
	MutualInformation
	LogLikelihood
)

// A Collocate is a word that occurs near the matches of a query.
type Collocate struct {
	Word    string  `json:"word"`
	Count   int64   `json:"count"`   // near the matches
	Overall int64   `json:"overall"` // in all the documents that were searched
	LogDice float64 `json:"log_dice"`
	MI      float64 `json:"mi"`
	LL      float64 `json:"ll"` // negative if the word is rarer near the matches than elsewhere
}

// Score returns the collocate's value by a measure.
func (c Collocate) Score(m Measure) float64 {
	switch m {
	case LogDice:
		return c.LogDice
	case MutualInformation:
		return c.MI
	case LogLikelihood:
		return c.LL
	default:
		return float64(c.Count)
	}
}

// CollocateOptions are the settings of [Archive.Collocates]. Near must be set.
type CollocateOptions struct {
	WordsOptions
	Measure Measure
	// MinCount leaves out the words that are seen fewer times near the matches.
	MinCount int64
}

// Collocates is [Archive.Words] with opts.Near, and with measures of how strongly each word is drawn to the
// matches. The highest score comes first.
func (a *Archive) Collocates(ctx context.Context, q Query, opts CollocateOptions) ([]Collocate, error) {
	list, err := a.listOptions(q, opts.WordsOptions)
	switch {
	case err != nil:
		return nil, err
	case opts.Near == nil:
		return nil, errors.New("collocates need a query, in Near")
	case opts.Measure > LogLikelihood:
		return nil, fmt.Errorf("measure %d is %w", opts.Measure, ErrOutOfRange)
	}
	found, err := wordlist.Collocates(ctx, a.corpus, list)
	all, err := convert(found, err, func(c wordlist.Collocate) Collocate {
		return Collocate{c.Word, int64(c.Count), int64(c.Overall), c.LogDice, c.MI, c.LL}
	})
	all = slices.DeleteFunc(all, func(c Collocate) bool { return c.Count < opts.MinCount })
	slices.SortStableFunc(all, func(a, b Collocate) int { return cmp.Compare(b.Score(opts.Measure), a.Score(opts.Measure)) })
	return all, err
}

// A Keyword is a word that marks some documents out from others.
type Keyword struct {
	Score    float64 `json:"score"` // the log-likelihood
	Count    int64   `json:"count"`
	Other    int64   `json:"other"` // the count in the other documents
	Word     string  `json:"word"`
	LogRatio float64 `json:"log_ratio"` // 1 if the word's rate is twice that in the others, 2 if four times
}

// KeywordOptions are the settings of [Archive.Keywords].
type KeywordOptions struct {
	// Reference, unless nil, is the archive to compare with, in place of the documents that q.Globs do not
	// pick. All of its documents count.
	Reference *Archive
}

// Keywords returns the words that are commoner in the documents that q.Globs pick than in the rest of the
// archive, or than in opts.Reference, the highest score first. q is as for [Archive.Words], but spellings that
// are equal under q.IgnoreCase and q.IgnoreAccents count as one word.
func (a *Archive) Keywords(ctx context.Context, q Query, opts KeywordOptions) ([]Keyword, error) {
	// A pattern is parsed under its archive's word rules, and the two archives may differ in format.
	reference, merging := cmp.Or(opts.Reference, a), WordsOptions{MergeCase: q.IgnoreCase, MergeAccents: q.IgnoreAccents}
	list, err := a.listOptions(q, merging)
	others, otherErr := reference.listOptions(q, merging)
	if err := cmp.Or(err, otherErr); err != nil {
		return nil, err
	}
	others.Select = nil
	if opts.Reference == nil {
		others.Select = func(name string) bool { return list.Select != nil && !list.Select(name) }
	}
	found, err := wordlist.Keywords(ctx, a.corpus, list, reference.corpus, others)
	return convert(found, err, func(k wordlist.Keyword) Keyword {
		return Keyword{k.Score, int64(k.Count), int64(k.Other), k.Word, k.LogRatio}
	})
}
