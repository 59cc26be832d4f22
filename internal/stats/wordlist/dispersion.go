package wordlist

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// A Spread is a word, and how it is spread over the documents.
type Spread struct {
	Entry
	PerMillion float64
	Documents  int
	// DP is Gries's (2008) deviation of proportions: half the sum, over the documents, of the difference
	// between a document's share of the word and its share of all words.
	DP float64
}

// Spreads is like [List] without opts.Near. It reads every symbol of the documents.
func Spreads(ctx context.Context, opts Options) ([]Spread, error) {
	t, err := tallyWords(ctx, opts)
	if err != nil || len(t.entries) == 0 {
		return nil, err
	}
	s := spreader{tally: t, list: make([]Spread, len(t.entries)), counts: make([]int, len(t.entries))}
	for i, e := range t.entries {
		s.list[i] = Spread{Entry: e, PerMillion: 1e6 * float64(e.Count) / float64(t.counted)}
	}
	err = document.Each(opts.Selection.Batches(ctx), func(d *document.Document) error {
		return t.corpus.Guard(func() error { return s.add(ctx, d) })
	})
	slices.SortFunc(s.list, func(a, b Spread) int { return a.compare(b.Entry) })
	return s.list, err
}

// A spreader goes through the documents, once the words have been counted.
type spreader struct {
	*tally
	list     []Spread // in the order of the entries
	part     *corpus.Part
	pieces   []query.Piece // of the part
	bySymbol []int32       // for each of the part's symbols, the index of its entry, or -1
	counts   []int         // of each entry, in the current document
	present  []int32       // the entries that the document has
}

func (s *spreader) add(ctx context.Context, d *document.Document) error {
	const step = 1 << 15
	words := d.End.Words - d.Start.Words
	if s.Selection.IsCut() {
		words = 0
	}
	for at, hi := s.Selection.TokensFrom(d.Start.Token); at < d.End.Token && ctx.Err() == nil; at, hi = s.Selection.TokensFrom(at) {
		s.enterPart(ctx, at)
		r, end := s.part.Reader(), min(hi, d.End.Token, s.part.End.Token, at+step)
		if s.Selection.IsCut() {
			_, n := r.Pass(token.Word, step, at, end)
			words += n
		}
		pieces := between(s.pieces, at, end)
		for n, symbol := range r.Symbols(at, end) {
			if len(pieces) > 0 && pieces[0].Pos == at+document.Pos(n) {
				pieces = pieces[1:]
			} else if i := s.bySymbol[symbol]; i >= 0 {
				if s.counts[i] == 0 {
					s.present = append(s.present, i)
				}
				s.counts[i]++
			}
		}
		r.Release()
		at = end
	}
	share := float64(words) / float64(s.counted)
	for _, i := range s.present {
		// Both kinds of share add up to 1, so half of all the differences is the sum of the excesses.
		s.list[i].DP += max(0, float64(s.counts[i])/float64(s.list[i].Count)-share)
		s.list[i].Documents++
		s.counts[i] = 0
	}
	s.present = s.present[:0]
	return ctx.Err()
}

func (s *spreader) enterPart(ctx context.Context, pos document.Pos) {
	if s.part != nil && s.part.Holds(pos) {
		return
	}
	s.part = s.corpus.PartAt(pos)
	s.pieces = s.piecesIn(ctx, s.part)
	s.bySymbol = slices.Repeat([]int32{-1}, s.part.Vocabulary().Len())
	r := s.part.Vocabulary().NewReader()
	for symbol := range s.symbolsOf(ctx, s.part) {
		if word, ok := s.wordOf(&s.filters[s.part.Rule], r, symbol); ok {
			if i, counted := s.index[string(word)]; counted {
				s.bySymbol[symbol] = int32(i)
			}
		}
	}
}
