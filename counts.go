package wtc

import (
	"context"
	"errors"
	"strings"

	"github.com/wtc/wtc/internal/batch"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/token"
)

// A Tally is the number of matches of one text.
type Tally struct {
	Count int64
	// Err is a *[PatternError] or an [ErrEmptyQuery] if the text is no query.
	Err error
}

// CountEach is [Archive.Count] for q with each of some texts in the place of its own, on all
// cores. Thousands of plain phrases are counted together, in one pass over the archive.
func (a *Archive) CountEach(ctx context.Context, q Query, texts []string) ([]Tally, error) {
	tallies := make([]Tally, len(texts))
	rest, err := a.countPlain(ctx, q, texts, tallies)
	if err != nil {
		return nil, err
	}
	err = parallel.For(ctx, parallel.Threads(0), len(rest), func(t parallel.Task) (err error) {
		q, tally := q, &tallies[rest[t.Index]]
		q.Text = texts[rest[t.Index]]
		tally.Count, err = a.Count(ctx, q)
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

// countPlain counts the plain phrases among texts if a pass pays, and returns which are left.
func (a *Archive) countPlain(ctx context.Context, q Query, texts []string, tallies []Tally) (rest []int, _ error) {
	plain := q.Syntax < Regexp && !q.Exact && !q.AnyOrder && q.Errors|q.WordErrors|q.Slop == 0 && q.Costs == Costs{} &&
		len(q.Stopwords) == 0 && q.Within == "" && q.Scan == ScanAuto && batch.Pays(a.corpus, len(texts))
	var set *batch.Set
	if plain {
		set = batch.NewSet(q.fold(), len(texts))
	}
	var added [][2]int // a text, and its index in the set
	for i, text := range texts {
		var words [][]byte
		if plain && len(text) <= pattern.MaxLength && (q.Syntax == Fixed || !strings.Contains(text, "*")) {
			words = token.Words([]byte(text))
		}
		if len(words) < 2 || len(words) > pattern.MaxWords {
			rest = append(rest, i)
		} else {
			added = append(added, [2]int{i, set.Add(words)})
		}
	}
	if !batch.Pays(a.corpus, len(added)) {
		for _, pair := range added {
			rest = append(rest, pair[0])
		}
		return rest, nil
	}
	selects, err := q.selection()
	if err != nil {
		return nil, err
	}
	counts, err := set.Count(ctx, a.corpus, selects)
	for _, pair := range added {
		tallies[pair[0]].Count = int64(counts[pair[1]])
	}
	return rest, err
}
