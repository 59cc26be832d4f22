package wtc

import (
	"cmp"
	"context"
	"fmt"

	"github.com/wtc/wtc/internal/stats/overlap"
)

// An Overlap says how much of a text an archive has word for word. Its numbers count words, other than
// any stop words.
type Overlap struct {
	// Longest is the length of the text's longest run that one document has.
	Longest int64
	// Covered is how many of the text's Words lie in such a run of at least [OverlapOptions].Min.
	Covered, Words int64
	// Ranges has the covered words, ascending. To combine the results of one text from several archives,
	// take the union of their Ranges.
	Ranges []WordRange
	// Run is the first longest run as the text has it, and Pos the first position at which the archive has
	// that run. They are empty and 0 if the archive has none of the words.
	Run string
	Pos int64
}

// A WordRange is the words of a text from number From up to number To, which is not included. They count from 0.
type WordRange struct{ From, To int64 }

// OverlapOptions are the settings of [Archive.Overlap].
type OverlapOptions struct {
	// Min is the least length of a run that covers its words. The default is 8.
	Min int
	// Progress is as in [NGramOptions].
	Progress func(done, total int64)
}

// Overlap returns how much of each text the archive has. The texts are plain words, of any length, and
// separators take no part. Of q, only IgnoreCase, IgnoreAccents, Globs and Stopwords count. Stop words are
// passed over, in the texts and in the archive. Overlap reads the archive once for every 2 million words of texts.
// An archive without text has nothing of any text, so a check for leaks should first see that [Summary].Words is not 0.
//
// If archives of format 1 are open together with newer ones, the texts are cut into words as in the newer. In the older
// archives, a run then ends at any word that format 1 cuts otherwise, such as one with a soft hyphen.
func (a *Archive) Overlap(ctx context.Context, q Query, texts []string, opts OverlapOptions) ([]Overlap, error) {
	least := int64(cmp.Or(opts.Min, 8))
	settings, err := a.options(ctx, q)
	if err != nil {
		return nil, err
	} else if least < 0 {
		return nil, fmt.Errorf("a run of %d words is %w; give 1 or more", least, ErrOutOfRange)
	}
	items, err := overlap.Find(ctx, settings.Selection, texts, overlap.Options{Fold: q.fold(), Stopwords: q.Stopwords, Progress: relayed(opts.Progress)})
	return convert(items, err, func(item overlap.Item) Overlap {
		o := Overlap{Longest: int64(item.Longest), Words: int64(len(item.Lengths)), Run: item.Run}
		if item.Longest > 0 {
			o.Pos = a.corpus.Position(item.Start)
		}
		for i, length := range item.Lengths {
			if int64(length) >= least {
				o.cover(WordRange{int64(i) + 1 - int64(length), int64(i) + 1})
			}
		}
		return o
	})
}

// cover adds a range that starts and ends no earlier than any before it.
func (o *Overlap) cover(r WordRange) {
	if last := len(o.Ranges) - 1; last >= 0 && r.From <= o.Ranges[last].To {
		o.Covered, o.Ranges[last].To = o.Covered+r.To-o.Ranges[last].To, r.To
	} else {
		o.Covered, o.Ranges = o.Covered+r.To-r.From, append(o.Ranges, r)
	}
}
