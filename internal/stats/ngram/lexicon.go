package ngram

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/stats/wordstream"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// A lexicon numbers the words of a corpus in the byte order of their folded forms.
type lexicon struct {
	fold    token.Fold
	numbers map[string]uint32
	words   []string
}

func newLexicon(ctx context.Context, c *corpus.Corpus, fold token.Fold, stopwords []string) (*lexicon, error) {
	l, stops := &lexicon{fold: fold, numbers: map[string]uint32{}}, query.NewStopwords(stopwords, fold)
	err := c.Guard(func() error {
		for i := 0; i < len(c.Parts) && ctx.Err() == nil; i++ {
			r := c.Parts[i].Vocabulary().NewReader()
			for symbol := range r.OfKind(token.Word) {
				if word := r.Entry(symbol).Text; !stops.Has(word) {
					l.numbers[string(c.Parts[i].Rule.Fold(fold).Composed(word))] = 0
				}
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	l.words = slices.AppendSeq(make([]string, 0, len(l.numbers)), maps.Keys(l.numbers))
	err = sortUntilDone(ctx, l.words, strings.Compare)
	for i := 0; i < len(l.words) && err == nil; i++ {
		l.numbers[l.words[i]], err = uint32(wordstream.First+i), ctx.Err()
	}
	return l, err
}

// number is the [wordstream.Stream].Number of a lexicon. A stop word is not in the lexicon, and so is a barrier.
func (l *lexicon) number(rule token.Rule, word []byte, _ *[]byte) uint32 {
	return max(l.numbers[string(rule.Fold(l.fold).Composed(word))], wordstream.Barrier)
}

// text returns the words of a gram's key, joined by spaces.
func (l *lexicon) text(key []byte) string {
	text := make([]byte, 0, 256)
	for ; len(key) > 0; key = key[4:] {
		text = append(append(text, ' '), l.words[binary.BigEndian.Uint32(key)-wordstream.First]...)
	}
	return string(text[1:])
}
