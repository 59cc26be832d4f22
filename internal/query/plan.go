package query

import "github.com/wtc/wtc/internal/segment"

// A plan is how a query is to be answered in one segment.
type plan struct {
	segment  *segment.Segment
	elements [][]int // for each word of the query, the symbols that it matches
	anchor   int     // the element with the fewest occurrences
	hits     int     // how many that has, and so the most matches there can be
	sweep    bool    // pass over the whole root, and do not start from the anchor
	cost     int     // estimated nanoseconds
}

// Rough costs in nanoseconds. Only their proportions matter.
const (
	laneCost   = 1   // masking 64 bytes of the root
	selectCost = 150 // carrying an occurrence up to the root, if they are far apart
	checkCost  = 25  // looking at the first bytes around an occurrence
)

func (q Query) plan(s *segment.Segment) *plan {
	r := s.Reader()
	defer r.Release()
	p := &plan{segment: s, elements: make([][]int, len(q.words))}
	for i, word := range q.words {
		p.elements[i] = word.Find(r.Entries).Symbols()
		hits := 0
		for _, symbol := range p.elements[i] {
			hits += s.Tree.Count(symbol)
		}
		if i == 0 || hits < p.hits {
			p.anchor, p.hits = i, hits
		}
		if hits == 0 {
			return p
		}
	}
	lanes := s.Len() / 64
	p.cost = p.hits*checkCost + min(p.hits*selectCost, lanes*laneCost+p.hits*checkCost)
	// A sweep masks the root for the separators and each word, and combines them.
	if sweepCost := lanes * laneCost * 2 * (1 + min(len(q.words), sweepWords)); len(q.words) > 1 && sweepCost < p.cost {
		p.sweep, p.cost = true, sweepCost
	}
	return p
}

// selectWord returns the position of the match of a one-word plan that has n
// before it.
func (p *plan) selectWord(n int) int {
	tree, symbols := p.segment.Tree, p.elements[0]
	if len(symbols) == 1 {
		return tree.Select(symbols[0], n)
	}
	set := tree.NewSet(symbols)
	lo, hi := 0, tree.Len()
	for hi-lo > 1 {
		mid := (lo + hi) / 2
		if left := set.Count(lo, mid); n < left {
			hi = mid
		} else {
			lo, n = mid, n-left
		}
	}
	return lo
}
