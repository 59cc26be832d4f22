package wtc

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/stats/wordlist"
	"github.com/wtc/wtc/internal/text/token"
)

// WordsOptions are the settings of [Archive.Words].
type WordsOptions struct {
	// From and To, where not empty, are the first and last words to list, in the order of their
	// code points after the query's folding.
	From, To string
	// Near, unless nil, makes the list one of collocates. Only the words around the matches of Near
	// are then counted: Window words before each match and as many after it, within its document.
	Near *Query
	// Window is 5 by default.
	Window int
	// Sides, unless nil, take the place of Window.
	Sides *Sides
	// MergeCase and MergeAccents count as one word the spellings that differ only in case, or only in
	// accents. The word is then given in its folded form.
	MergeCase, MergeAccents bool
}

// Sides are how many words before a match and after it are its collocates. Either number may be 0.
type Sides struct{ Left, Right int }

// A WordCount is a word, and how often it occurs in all the spellings that equal it. The word has its accents
// composed, and plain letters for any ligatures and the like.
type WordCount struct {
	Word  string
	Count int64
}

// Words returns the words that q matches, the most frequent first. q.Text is a pattern for one
// word, or empty for every word. q.Stopwords are left out of the list. Without opts.Near, q.Globs
// pick the documents, and with it those of opts.Near do. q.Within, q.JoinHyphens, q.Scan, q.Exact and the settings for
// phrases have no effect.
func (a *Archive) Words(ctx context.Context, q Query, opts WordsOptions) ([]WordCount, error) {
	list, err := a.listOptions(ctx, q, opts)
	if err != nil {
		return nil, err
	}
	entries, err := wordlist.List(ctx, list)
	return convert(entries, err, func(e wordlist.Entry) WordCount { return WordCount{e.Word, int64(e.Count)} })
}

// convert turns the engine's list into a public one, unless there is an error.
func convert[From, To any](from []From, err error, one func(From) To) ([]To, error) {
	if err != nil {
		return nil, err
	}
	to := make([]To, len(from))
	for i := range from {
		to[i] = one(from[i])
	}
	return to, nil
}

// listOptions returns the arguments of [Archive.Words] as the engine takes them.
func (a *Archive) listOptions(ctx context.Context, q Query, opts WordsOptions) (list wordlist.Options, err error) {
	window := cmp.Or(opts.Window, 5)
	sides := *cmp.Or(opts.Sides, &Sides{window, window})
	if window < 0 {
		return list, fmt.Errorf("a window of %d words is %w; give 1 or more", window, ErrOutOfRange)
	} else if min(sides.Left, sides.Right) < 0 || sides == (Sides{}) {
		return list, fmt.Errorf("a window of %d words on the left and %d on the right is %w; give 1 or more on at least one side", sides.Left, sides.Right, ErrOutOfRange)
	}
	list = wordlist.Options{From: opts.From, To: opts.To, Fold: q.fold(), Left: sides.Left, Right: sides.Right, Without: q.Stopwords}
	list.Merge = Query{IgnoreCase: opts.MergeCase, IgnoreAccents: opts.MergeAccents}.fold()
	q.Exact, q.Stopwords = false, nil
	// A row must count all its spellings, so the pattern and the range ignore what is merged.
	q.IgnoreCase, q.IgnoreAccents, list.Fold = q.IgnoreCase || opts.MergeCase, q.IgnoreAccents || opts.MergeAccents, list.Fold|list.Merge
	if _, err = q.options(); err != nil {
		return list, err
	}
	if opts.Near == nil {
		list.Selection, err = a.selected().Narrow(ctx, corpus.Filter{Globs: q.Globs})
	} else if list.Near, err = a.parse(ctx, *opts.Near); err == nil {
		list.Selection = list.Near.Selection
	}
	if err != nil || q.Text == "" {
		return list, err
	}
	list.Pattern, err = a.parsePattern(q)
	if err != nil {
		return list, err
	} else if n := max(len(list.Pattern.Words()), len(list.Pattern.Under(token.Format1).Words())); n > 1 {
		return list, fmt.Errorf("%q is %d words; give a pattern for one", q.Text, n)
	}
	return list, nil
}

// A Suggestion is a word of a query that the archive lacks, and some similar words that the archive
// has, the likeliest first.
type Suggestion struct {
	Word    string
	Instead []string
}

// Suggest returns suggestions for the first few plain words of q that match nothing in the whole archive.
func (a *Archive) Suggest(ctx context.Context, q Query) ([]Suggestion, error) {
	const most = 3 // words, and suggestions for each
	parsed, err := a.parsePattern(q)
	if err != nil {
		return nil, err
	}
	var all []Suggestion
	var absent []string
	for _, p := range parsed.Words() {
		if !p.Literal() || len(absent) == most || slices.Contains(absent, p.Text) {
			continue
		}
		alone, err := a.parsePattern(Query{Text: p.Text, IgnoreCase: q.IgnoreCase, IgnoreAccents: q.IgnoreAccents, Errors: q.Errors, Costs: q.Costs, JoinHyphens: q.JoinHyphens})
		if err != nil {
			return nil, err
		}
		if n, err := alone.Count(ctx, a.corpus); err != nil {
			return nil, err
		} else if n > 0 {
			continue
		}
		absent = append(absent, p.Text)
		similar, err := wordlist.Similar(ctx, a.corpus, p.Text, most)
		if err != nil {
			return nil, err
		} else if len(similar) > 0 {
			all = append(all, Suggestion{p.Text, similar})
		}
	}
	return all, nil
}
