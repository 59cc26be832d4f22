package wordlist

import (
	"cmp"
	"context"
	"errors"
	"slices"
)

// A Keyword is a word that is commoner in some documents than in others.
type Keyword struct {
	Entry
	Other           int // its count in the others
	Score, LogRatio float64
}

// Keywords returns the words that are commoner among those that opts pick than among those that others pick, the
// highest score first. The two selections may be of different corpora.
func Keywords(ctx context.Context, opts Options, others Options) ([]Keyword, error) {
	study, err := tallyWords(ctx, opts)
	if err != nil || study.counted == 0 {
		return nil, err
	}
	other, err := tallyWords(ctx, others)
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
