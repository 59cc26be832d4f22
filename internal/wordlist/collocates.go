package wordlist

import (
	"context"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
)

// A Collocate is a word near a query's matches, with its count in all the documents that were searched, and
// three measures of how strongly the two attract each other.
type Collocate struct {
	Entry
	Overall         int
	LogDice, MI, LL float64
}

// Collocates is like [List] with opts.Near. opts.Select must pick the documents that the query searches.
func Collocates(ctx context.Context, c *corpus.Corpus, opts Options) ([]Collocate, error) {
	near, err := tallyWords(ctx, c, opts)
	if err != nil || len(near.entries) == 0 {
		return nil, err
	}
	opts.Near = nil
	all, err := tallyWords(ctx, c, opts)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(near.entries, Entry.compare)
	list := make([]Collocate, len(near.entries))
	for i, e := range near.entries {
		overall := all.countOf(e.Word)
		expected := float64(near.counted) * float64(overall) / float64(all.counted)
		// A word that lies near two matches counts twice, so the windows may hold more than the whole.
		t := table{float64(e.Count), float64(near.counted), float64(max(0, overall-e.Count)), float64(max(0, all.counted-near.counted))}
		list[i] = Collocate{e, overall, logDice(e.Count, near.matches, overall), math.Log2(t.count / expected), t.logLikelihood()}
	}
	return list, nil
}
