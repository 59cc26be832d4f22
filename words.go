package wtc

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/wordlist"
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
}

// A WordCount is a word, and how often it occurs in all the spellings that equal it. The word has its accents
// composed, and plain letters for any ligatures and the like.
type WordCount struct {
	Word  string
	Count int64
}

// Words returns the words that q matches, the most frequent first. q.Text is a pattern for one
// word, or empty for every word. q.Stopwords are left out of the list. Without opts.Near, q.Globs
// pick the documents. q.Within, q.JoinHyphens and the settings for phrases have no effect.
func (a *Archive) Words(ctx context.Context, q Query, opts WordsOptions) (_ []WordCount, err error) {
	if opts.Window < 0 {
		return nil, fmt.Errorf("a window of %d words is %w; give 1 or more", opts.Window, ErrOutOfRange)
	} else if opts.Window == 0 {
		opts.Window = 5
	}
	list := wordlist.Options{From: opts.From, To: opts.To, Fold: q.fold(), Window: opts.Window}
	list.Without, q.Stopwords = q.Stopwords, nil
	list.Select, err = q.selection()
	if err != nil {
		return nil, err
	}
	q.Exact = false
	if q.Text != "" {
		parsed, err := a.parse(q)
		if err != nil {
			return nil, err
		}
		if n := max(len(parsed.Words()), len(parsed.Under(token.Format1).Words())); n > 1 {
			return nil, fmt.Errorf("%q is %d words; give a pattern for one", q.Text, n)
		}
		list.Pattern = parsed
	}
	if opts.Near != nil {
		list.Near, err = a.parse(*opts.Near)
		if err != nil {
			return nil, err
		}
	}
	entries, err := wordlist.List(ctx, a.corpus, list)
	if err != nil {
		return nil, err
	}
	words := make([]WordCount, len(entries))
	for i, e := range entries {
		words[i] = WordCount{e.Word, int64(e.Count)}
	}
	return words, nil
}

// A Suggestion is a word of a query that the archive lacks, and some similar words that the archive
// has, the likeliest first.
type Suggestion struct {
	Word    string
	Instead []string
}

// Suggest returns suggestions for the first few plain words of q that match nothing.
func (a *Archive) Suggest(ctx context.Context, q Query) ([]Suggestion, error) {
	const most = 3 // words, and suggestions for each
	parsed, err := a.parse(q)
	if err != nil {
		return nil, err
	}
	var all []Suggestion
	var absent []string
	for _, p := range parsed.Words() {
		if !p.Literal() || len(absent) == most || slices.Contains(absent, p.Text) {
			continue
		}
		alone := Query{Text: p.Text, IgnoreCase: q.IgnoreCase, IgnoreAccents: q.IgnoreAccents, Errors: q.Errors, Costs: q.Costs, JoinHyphens: q.JoinHyphens}
		if n, err := a.Count(ctx, alone); err != nil {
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
