package bm25

import (
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// holders returns how many documents hold a term, from the numbers that the parts store. ok is false if the
// parts that store no number have so many matches and documents that a survey of all is hardly slower.
func (s *Search) holders(term int) (docs int, ok bool, _ error) {
	if s.isCut() { // the stored numbers are those of whole documents
		return 0, false, nil
	}
	var rest []weightedStretch
	err := s.corpus.Guard(func() error {
		docs, rest, ok = s.reader.storedHolders(term)
		return nil
	})
	if err != nil || !ok {
		return 0, false, err
	}
	readers, counts := make([]*reader, parallel.Threads(0)), make([]int, len(rest))
	readers[0] = s.reader
	err = parallel.For(s.ctx, len(readers), len(rest), func(t parallel.Task) error {
		return s.corpus.Guard(func() error {
			if readers[t.Worker] == nil {
				readers[t.Worker] = s.newReader()
			}
			readers[t.Worker].tally(term, rest[t.Index].lo, rest[t.Index].hi, func(corpus.Outline, int) { counts[t.Index]++ })
			return s.ctx.Err()
		})
	})
	for i, n := range counts {
		docs += n * rest[i].each
	}
	return docs, true, err
}

// A weightedStretch is whole documents, each of which adds each to a term's holders if it holds the term.
type weightedStretch struct {
	stretch
	each int
}

// storedHolders returns the sum of the stored numbers of a term's holders, and the documents that correct that sum.
func (r *reader) storedHolders(term int) (docs int, rest []weightedStretch, ok bool) {
	const fewMatches = 1000
	c, plans := r.search.corpus, r.search.terms[term].Plans
	var covered []stretch // the tokens of the documents that the stored numbers count
	unknown := 0
	for i := range c.Parts {
		if part := &c.Parts[i]; part.Len() > 0 {
			n, stored := plans.Holders(part)
			if !stored {
				unknown += min(n, part.Docs)
				continue
			}
			docs, covered = docs+n, append(covered, r.wholeDocuments(part))
		}
	}
	if unknown > fewMatches {
		return 0, nil, false
	}
	count := func(lo, hi document.Pos, each int) {
		const jobTokens = 8 << 20
		for lo < hi {
			end := r.nextStart(min(hi, lo+jobTokens))
			rest, lo = append(rest, weightedStretch{stretch{lo, end}, each}), end
		}
	}
	// Add the documents that lie outside the covered stretches, and take off the removed ones that lie inside.
	at := document.Pos(0)
	for _, s := range append(covered, stretch{c.End.Token, c.End.Token}) {
		for lo, hi := c.All().TokensFrom(at); lo < s.lo; lo, hi = c.All().TokensFrom(hi) {
			count(lo, min(hi, s.lo), 1)
		}
		for at = s.lo; at < s.hi; {
			lo, hi := c.All().TokensFrom(at)
			count(at, min(lo, s.hi), -1)
			at = hi
		}
		at = s.hi
	}
	return docs, rest, true
}

// A stretch is the tokens from lo up to hi.
type stretch struct{ lo, hi document.Pos }

// wholeDocuments returns the tokens of the documents that lie wholly in a part, which must have some.
func (r *reader) wholeDocuments(part *corpus.Part) stretch {
	s := stretch{r.docs.At(part.FirstDoc).Lo, part.End.Token}
	if part.Continues {
		s.hi = r.docs.At(part.EndDoc - 1).Lo
	}
	return s
}
