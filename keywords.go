package wtc

import (
	"cmp"
	"context"

	"github.com/wtc/wtc/internal/stats/wordlist"
)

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
// are equal under q.IgnoreCase and q.IgnoreAccents count as one word. In a view, the rest includes
// all that the view leaves out.
func (a *Archive) Keywords(ctx context.Context, q Query, opts KeywordOptions) ([]Keyword, error) {
	// A pattern is parsed under its archive's word rules, and the two archives may differ in format.
	reference, merging := cmp.Or(opts.Reference, a), WordsOptions{MergeCase: q.IgnoreCase, MergeAccents: q.IgnoreAccents}
	list, err := a.listOptions(ctx, q, merging)
	if err != nil {
		return nil, err
	}
	q.Globs = nil
	others, err := reference.listOptions(ctx, q, merging)
	if err == nil && opts.Reference == nil {
		others.Selection, err = a.corpus.All().Without(list.Selection)
	}
	if err != nil {
		return nil, err
	}
	found, err := wordlist.Keywords(ctx, list, others)
	return convert(found, err, func(k wordlist.Keyword) Keyword {
		return Keyword{k.Score, int64(k.Count), int64(k.Other), k.Word, k.LogRatio}
	})
}
