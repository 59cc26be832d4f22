package tree

import (
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/segment/index"
)

// A method is a way to find where a phrase may start.
type method uint8

const (
	bySet     method = iota // locate the one word
	byAnchor                // locate the rarest word, and compare the root around it
	bySweep                 // compare shifted masks of the whole root
	byWindows               // locate the rarest words, and look for the others nearby
)

// Rough costs in nanoseconds. Only their proportions matter.
const (
	laneCost   = 1   // masking 64 bytes of the root
	rootCost   = 2   // looking at one byte of the root
	checkCost  = 25  // looking at the first bytes around an occurrence
	rankCost   = 100 // finding a place in a node
	selectCost = 150 // carrying an occurrence up to the root, if occurrences are far apart
)

// A plan implements [index.Plan].
type plan struct {
	*index.Phrase
	tree    *Index
	anchors index.Anchors
	method  method
	cost    int
}

// Plan implements [index.Index].
func (t *Index) Plan(phrase *index.Phrase) index.Plan {
	p := &plan{Phrase: phrase, tree: t, anchors: phrase.PickAnchors()}
	hits := p.anchors.Hits
	switch {
	case len(p.Words) == 1:
		p.method, p.cost = bySet, p.locateCost()
		if p.Verified {
			p.cost += hits * rankCost
		}
	case p.Loose:
		p.method, p.cost = byWindows, p.locateCost()+hits*(checkCost+2*(p.Reach()+1)*rootCost)+p.survivorsCost()
	default:
		p.method, p.cost = byAnchor, p.locateCost()+hits*checkCost
		// A sweep masks the root for the separators and for each word, and combines the masks.
		if cost := t.Len() / 64 * laneCost * 2 * (1 + min(len(p.Words), sweepWords)); cost < p.cost {
			p.method, p.cost = bySweep, cost
		}
		if p.Verified || !p.settledByRoot() {
			p.cost += p.survivorsCost()
		}
	}
	return p
}

// locateCost is the cost of listing the anchors' occurrences.
func (p *plan) locateCost() int {
	hits := p.anchors.Hits
	return hits*rootCost + min(hits*selectCost, p.tree.Len()/64*laneCost+hits*checkCost)
}

// survivorsCost guesses how many of the anchors' occurrences survive the check in the root, by having
// the first bytes of the other words around them. It returns the cost of descending the tree at those.
func (p *plan) survivorsCost() int {
	// The other words turn up beside an anchor more often than their counts suggest: a phrase's words
	// tend to occur together, and many words share each first byte.
	const affinity = 4
	share, places := 1.0, 1+p.Slop+p.WordErrors
	for i, word := range p.Words {
		if !slices.Contains(p.anchors.Words, i) {
			share *= min(1, float64(affinity*places)*float64(word.Hits)/float64(p.tree.Len()))
		}
	}
	return int(share*float64(p.anchors.Hits)) * min(p.Reach()+1, 32) * rankCost / 2
}

// settledByRoot reports whether every codeword of the phrase is one byte long, so that the root alone
// decides a match.
func (p *plan) settledByRoot() bool {
	short := p.tree.code.Node(0).Stoppers
	return !slices.ContainsFunc(p.Words, func(w index.WordSet) bool { return len(w.Symbols) > 0 && w.Symbols[len(w.Symbols)-1] >= short })
}

func (p *plan) Estimate() index.Estimate {
	// Starting on a range takes one rank in each node that holds a symbol of the rarest anchor.
	nodes := min(len(p.Words[p.anchors.Words[0]].Symbols), p.tree.code.Nodes())
	return index.Estimate{Anchors: p.anchors, Cost: p.cost, StartCost: nodes * rankCost, Counted: p.method == bySet && !p.Verified}
}

func (p *plan) Describe(anchors string) string {
	switch p.method {
	case bySet:
		return "count in the leaves; to locate, one pass a node up to the root"
	case byAnchor:
		return fmt.Sprintf("locate %s, the rarest, and compare the root's bytes around it", anchors)
	case bySweep:
		return "sweep the root with shifted vector masks"
	default:
		return fmt.Sprintf("locate %s, the rarest, and look for the others' first bytes nearby", anchors)
	}
}

func (p *plan) NewFinder() index.Finder {
	switch p.method {
	case bySet:
		return &wordFinder{p.tree.NewSet(p.Words[0].Symbols), p}
	case byWindows:
		return p.newWindowFinder()
	default:
		return p.newPhraseFinder()
	}
}
