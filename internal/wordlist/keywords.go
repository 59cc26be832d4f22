package wordlist

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
)

// A Keyword is a word that is commoner in some documents than in others.
type Keyword struct {
	Entry
	Other           int // its count in the others
	Score, LogRatio float64
}

// Keywords returns the words that are commoner in the documents that opts.Select picks than in the rest of c,
// the highest score first. If reference is not nil, it takes the place of the rest.
func Keywords(ctx context.Context, c, reference *corpus.Corpus, opts Options) ([]Keyword, error) {
	study, err := tallyWords(ctx, c, opts)
	if err != nil || study.counted == 0 {
		return nil, err
	}
	picked := opts.Select
	opts.Select = nil
	if reference == nil {
		reference, opts.Select = c, func(name string) bool { return picked != nil && !picked(name) }
	}
	other, err := tallyWords(ctx, reference, opts)
	if err != nil {
		return nil, err
	} else if other.counted == 0 {
		return nil, errors.New("keywords need other words to compare with, and there are none; pick only some of the documents, or give a reference archive")
	}
	var list []Keyword
	for _, e := range study.entries {
		count := other.countOf(e.Word)
		t := table{float64(e.Count), float64(study.counted), float64(count), float64(other.counted)}
		if t.count*t.otherWords > t.otherCount*t.words {
			list = append(list, Keyword{e, count, t.keyness(), t.logRatio()})
		}
	}
	slices.SortFunc(list, func(a, b Keyword) int {
		if a.Score != b.Score {
			return cmp.Compare(b.Score, a.Score)
		}
		return a.compare(b.Entry)
	})
	return list, nil
}
