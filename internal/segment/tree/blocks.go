package tree

import (
	"iter"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/wtc/wtc/wt"
)

// A blockFilter rules out the blocks of the root that lack a word of a phrase, before their pages are got. It is
// not safe for concurrent use.
type blockFilter struct {
	size, tokens int
	words        []distantWord // the rarest first
	// The verdicts so far, by block.
	decided, kept bitset.BitSet
}

// A distantWord is a word that must lie within so many tokens of a candidate.
type distantWord struct {
	set            *wt.Set
	distance, hits int
}

// newBlockFilter returns the filter for the candidates of a phrase's word number known, or nil if the root is not worth
// sparing. skipsKnown says that the candidates are already occurrences of that word.
func (p *plan) newBlockFilter(known int, skipsKnown bool) *blockFilter {
	// A word that is in most blocks many times over rules out too few to pay for the pages of its nodes.
	const mostPerBlock = 16
	t := p.tree
	if !t.root.InPages() || t.Root().BlockSize() > t.Len() { // the latter if there is no directory
		return nil
	}
	f := &blockFilter{size: t.Root().BlockSize(), tokens: t.Len()}
	for i, word := range p.Words {
		set := t.NewSet(word.Symbols)
		if first, whole := set.FirstBytes(); (i != known || !skipsKnown) && (first == whole || word.Hits <= mostPerBlock*(1+f.tokens/f.size)) {
			f.words = append(f.words, distantWord{set, 2 * max(i-known, known-i), word.Hits}) // one separator at most lies between two words
		}
	}
	slices.SortStableFunc(f.words, func(a, b distantWord) int { return a.hits - b.hits })
	return f
}

// keeps reports whether a candidate in a block may be a match.
func (f *blockFilter) keeps(block int) bool {
	if !f.decided.Test(uint(block)) {
		lo := block * f.size
		lacks := func(w distantWord) bool { return !w.set.MayBeNear(lo, min(lo+f.size, f.tokens), w.distance) }
		f.kept.SetTo(uint(block), !slices.ContainsFunc(f.words, lacks))
		f.decided.Set(uint(block))
	}
	return f.kept.Test(uint(block))
}

// runs yields the runs of kept blocks from lo up to hi, cut to that range.
func (f *blockFilter) runs(lo, hi int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for lo < hi {
			kept, end := f.keeps(lo/f.size), lo
			for end < hi && f.keeps(end/f.size) == kept {
				end = min(hi, (end/f.size+1)*f.size)
			}
			if kept && !yield(lo, end) {
				return
			}
			lo = end
		}
	}
}
