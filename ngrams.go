package wtc

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/base/panics"
	"github.com/wtc/wtc/internal/stats/ngram"
	"github.com/wtc/wtc/internal/words/query"
)

// An NGram is a run of words, and the count that [Archive.Count] gives for it as a phrase.
type NGram struct {
	Count int64  `json:"count"`
	Words string `json:"words"` // joined by single spaces, and folded as the query says
}

// NGramOptions are the settings of [Archive.NGrams].
type NGramOptions struct {
	// N is the number of words in a run, from 1 to 100. The default is 2.
	N int
	// Top, unless it is 0, is the most runs to list. A short list takes fewer passes over the archive.
	Top int
	// Progress, if not nil, is told how far each pass has come. Its calls come one at a time.
	Progress func(done, total int64)
}

// NGrams yields the runs of opts.N words, the commonest first, and those of equal count in byte order. Unless
// q.Text is empty, only the runs that hold a match of q are counted; if it is empty, only q.IgnoreCase,
// q.IgnoreAccents, q.Globs and q.Stopwords have any effect. A run that has one of q.Stopwords is left
// out. The counts are exact, and memory is bounded whatever the number of distinct runs: a long list
// is sorted in a temporary file.
func (a *Archive) NGrams(ctx context.Context, q Query, opts NGramOptions) iter.Seq2[NGram, error] {
	return func(yield func(NGram, error) bool) {
		settings, settingsErr := a.options(ctx, q)
		list, err := a.ngramOptions(q, opts)
		err = cmp.Or(settingsErr, err)
		each := func(words string, count int) bool { return yield(NGram{int64(count), words}, nil) }
		switch {
		case err != nil:
		case !slices.ContainsFunc(q.Stopwords, query.IsNegations):
			err = ngram.List(ctx, settings.Selection, list, each)
		case list.N > 1 || q.Text != "":
			list.Stopwords = slices.Concat(q.Stopwords, query.NegationPieces())
			err = ngram.List(ctx, settings.Selection, list, each)
		default: // a run of one word has no t to show that don is a piece of don't
			var words []WordCount
			words, err = a.Words(ctx, q, WordsOptions{MergeCase: q.IgnoreCase, MergeAccents: q.IgnoreAccents})
			for _, w := range words[:min(len(words), list.Top)] {
				if !each(w.Word, int(w.Count)) {
					break
				}
			}
		}
		if err != nil {
			yield(NGram{}, err)
		}
	}
}

func (a *Archive) ngramOptions(q Query, opts NGramOptions) (list ngram.Options, err error) {
	list = ngram.Options{N: cmp.Or(opts.N, 2), Top: cmp.Or(opts.Top, math.MaxInt), Fold: q.fold(), Stopwords: q.Stopwords, Progress: relayed(opts.Progress)}
	if list.N < 1 || list.N > ngram.MaxWords {
		return list, fmt.Errorf("an n-gram of %d words is %w; give 1 to %d", list.N, ErrOutOfRange, ngram.MaxWords)
	} else if list.Top < 0 {
		return list, fmt.Errorf("a list of %d n-grams is %w", list.Top, ErrOutOfRange)
	}
	if q.Text == "" {
		return list, nil
	}
	q.Stopwords = nil
	list.Holding, err = a.parsePattern(q)
	if err != nil {
		return list, err
	} else if n := len(list.Holding.Words()); n == 0 {
		return list, fmt.Errorf("%q has no word, and an n-gram has only words", q.Text)
	} else if n-q.WordErrors > list.N {
		return list, fmt.Errorf("%q is %d words, too many for an n-gram of %d; ask for longer n-grams", q.Text, n, list.N)
	}
	return list, nil
}

// relayed returns a caller's function for progress in a form that may be called inside the corpus's guard.
func relayed(progress func(done, total int64)) func(done, total int64) {
	if progress == nil {
		return nil
	}
	var relay panics.Relay
	return func(done, total int64) { relay.Call(func() { progress(done, total) }) }
}
