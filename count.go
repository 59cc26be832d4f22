package wtc

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/stats/batch"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// Count returns the number of positions at which a match of q starts.
func (a *Archive) Count(ctx context.Context, q Query) (int64, error) {
	parsed, err := a.parse(ctx, q)
	if err != nil {
		return 0, err
	}
	n, err := parsed.Count(ctx, a.corpus)
	if err != nil {
		return 0, err
	}
	return int64(n), nil
}

// A DocumentCount is the number of a query's matches in one document.
type DocumentCount struct {
	Name  string
	Index int64 // of the [Document]
	Count int64
}

// CountByDocument yields the documents that have a match of q, in their order.
func (a *Archive) CountByDocument(ctx context.Context, q Query) iter.Seq2[DocumentCount, error] {
	return results(ctx, a, q, func(parsed *query.Query, yield func(DocumentCount, error) bool) error {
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
				n, batch = n+1, batch[1:]
				if len(batch) == 0 {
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

// Distribution cuts the archive into the given number of bins, of nearly equal length, and counts
// the matches of q in each bin. An archive with fewer positions than that gets one bin for each
// position. For a single word in a [Tree] it visits no match.
func (a *Archive) Distribution(ctx context.Context, q Query, bins int) ([]Bin, error) {
	if bins < 1 || bins > math.MaxInt32 {
		return nil, fmt.Errorf("a distribution over %d bins is %w; give 1 to %d", bins, ErrOutOfRange, math.MaxInt32)
	}
	parsed, err := a.parse(ctx, q)
	if err != nil {
		return nil, err
	}
	tokens := a.tokens()
	n := min(int64(bins), tokens)
	first := func(i int) int64 { return 1 + tokens/n*int64(i) + tokens%n*int64(i)/n }
	all, ends := make([]Bin, n), make([]document.Pos, n)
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

// A Tally is the result of [Archive.CountEach] for one text.
type Tally struct {
	Count int64
	// Err is a *[PatternError] or an [ErrEmptyQuery] if the text is not a valid query.
	Err error
}

// CountEach counts the matches of each text, as [Archive.Count] would with that text as q.Text. It
// uses all cores. Thousands of plain phrases are counted together, in one pass over the archive.
func (a *Archive) CountEach(ctx context.Context, q Query, texts []string) ([]Tally, error) {
	opts, err := a.options(ctx, q)
	if err != nil {
		return nil, err
	}
	tallies := make([]Tally, len(texts))
	rest, err := a.countPlain(ctx, opts, texts, tallies)
	if err != nil {
		return nil, err
	}
	err = parallel.For(ctx, parallel.Threads(0), len(rest), func(t parallel.Task) error {
		tally := &tallies[rest[t.Index]]
		parsed, err := a.parseText(texts[rest[t.Index]], opts)
		if err == nil {
			var n int
			n, err = parsed.Count(ctx, a.corpus)
			tally.Count = int64(n)
		}
		if _, malformed := errors.AsType[*PatternError](err); malformed || errors.Is(err, ErrEmptyQuery) {
			tally.Err, err = err, nil
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return tallies, nil
}

// countPlain counts the plain phrases among texts, if there are enough for a pass over the archive
// to pay. It returns the indexes of the texts that are left.
func (a *Archive) countPlain(ctx context.Context, opts query.Options, texts []string, tallies []Tally) (rest []int, _ error) {
	rules, tried := a.corpus.WordRules, opts.Plain() && batch.Pays(a.corpus, len(texts))
	var sets [token.Rules]*batch.Set
	for i := 0; tried && i < len(rules); i++ {
		sets[i] = batch.NewSet(rules[i].Fold(opts.Fold), len(texts))
	}
	// The indexes of the plain phrases: in texts, and in the set of each rule.
	var plain []int
	var inSet [token.Rules][]int
	for i, text := range texts {
		var words [token.Rules][][]byte
		isPlain := tried
		for j := 0; isPlain && j < len(rules); j++ {
			words[j] = pattern.LiteralWords(text, opts.Syntax, rules[j])
			isPlain = len(words[j]) >= batch.MinWords
		}
		if !isPlain {
			rest = append(rest, i)
			continue
		}
		plain = append(plain, i)
		for j := range rules {
			inSet[j] = append(inSet[j], sets[j].Add(words[j]))
		}
	}
	if !batch.Pays(a.corpus, len(plain)) {
		return append(rest, plain...), nil
	}
	for j := range rules {
		counts, err := sets[j].Count(ctx, opts.Selection)
		if err != nil {
			return nil, err
		}
		for i, text := range plain {
			tallies[text].Count += int64(counts[inSet[j][i]])
		}
	}
	return rest, nil
}
