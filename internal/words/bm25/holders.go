package bm25

import (
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// holders returns how many documents hold a term, from the numbers that the parts store. ok is false if the
// parts that store no number have so many matches that a survey, on several threads, is the quicker way.
func (r *reader) holders(term int) (docs int, ok bool) {
	const fewMatches = 1000
	c, plans := r.search.corpus, r.search.terms[term].Plans
	var covered []stretch // the tokens of the documents that the stored numbers count
	unknown := 0
	for i := range c.Parts {
		if part := &c.Parts[i]; part.Len() > 0 {
			n, stored := plans.Holders(part)
			if !stored {
				unknown += n
				continue
			}
			docs, covered = docs+n, append(covered, r.wholeDocuments(part))
		}
	}
	if unknown > fewMatches {
		return 0, false
	}
	count := func(lo, hi document.Pos, each int) {
		if lo < hi {
			r.tally(term, lo, hi, func(corpus.Outline, int) { docs += each })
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
	return docs, true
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
