package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/stats/wordlist"
)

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
	list, err := a.listOptions(ctx, q, opts.WordsOptions)
	switch {
	case err != nil:
		return nil, err
	case opts.Near == nil:
		return nil, errors.New("collocates need a query, in Near")
	case opts.Measure > LogLikelihood:
		return nil, fmt.Errorf("measure %d is %w", opts.Measure, ErrOutOfRange)
	}
	found, err := wordlist.Collocates(ctx, list)
	all, err := convert(found, err, func(c wordlist.Collocate) Collocate {
		return Collocate{c.Word, int64(c.Count), int64(c.Overall), c.LogDice, c.MI, c.LL}
	})
	all = slices.DeleteFunc(all, func(c Collocate) bool { return c.Count < opts.MinCount })
	slices.SortStableFunc(all, func(a, b Collocate) int { return cmp.Compare(b.Score(opts.Measure), a.Score(opts.Measure)) })
	return all, err
}
