package query

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// Stopwords is a set of words that ignores case. It is safe for concurrent use.
type Stopwords struct {
	fold   token.Fold
	folded map[string]bool
}

// NewStopwords returns the set of the words in list. Each entry is split into words by the same rules as
// the text, so "don't" adds both "don" and "t". The entry [Negations] adds nothing.
func NewStopwords(list []string, fold token.Fold) Stopwords {
	s := Stopwords{fold: fold | token.Case}
	if len(list) > 0 {
		s.folded = make(map[string]bool, len(list))
	}
	for _, entry := range list {
		if IsNegations(entry) {
			continue
		}
		for _, word := range fold.Rule().Words([]byte(entry)) {
			s.folded[string(s.fold.Append(nil, word))] = true
		}
	}
	return s
}

// Has reports whether word is a stop word.
func (s Stopwords) Has(word []byte) bool {
	var buf [64]byte
	return len(s.folded) > 0 && s.folded[string(s.fold.Append(buf[:0], word))]
}

// symbols returns the symbols that the stop words have in a vocabulary, ascending.
func (s Stopwords) symbols(ctx context.Context, r *vocab.Reader) []int {
	var symbols []int
	for word := range s.folded {
		p := pattern.Word([]byte(word), s.fold)
		m := p.Matcher()
		symbols = append(symbols, m.Find(ctx, r, 0).Symbols(0)...)
	}
	slices.Sort(symbols)
	return symbols
}
