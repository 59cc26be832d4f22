package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/token"
)

// A method is a way to find where matches may start.
type method uint8

const (
	nowhere    method = iota // a word is missing from the segment
	bySet                    // locate the one element
	byAnchor                 // locate the rarest element, and compare the root around it
	bySweep                  // compare shifted masks of the whole root
	byWindows                // locate the rarest elements, and decode around them
	byDecoding               // decode everything
	byScan                   // scan flat text
)

// A plan is how a query is to be answered in one segment. It is safe for
// concurrent use.
type plan struct {
	*Query
	part        *corpus.Part
	segment     *segment.Segment
	elements    []element
	stopSymbols []int
	lost        int // how many of the elements a match can lack

	method   method
	anchors  []int // elements, of which every match has one
	hits     int   // of the anchors
	verified bool  // the method's finds are only candidates
	cost     int   // estimated nanoseconds
	// Matches that start from tail on may end in the next segment.
	tail int

	// For byScan:
	scan   flat.Method
	search *flat.Search
}

// Rough costs in nanoseconds. Only their proportions matter.
const (
	laneCost   = 1   // masking 64 bytes of the root
	rootCost   = 2   // looking at one byte of the root
	decodeCost = 6   // decoding a token, in a long run
	walkCost   = 15  // holding a word of the vocabulary against a pattern
	checkCost  = 25  // looking at the first bytes around an occurrence
	rankCost   = 100 // finding a place in a node
	selectCost = 150 // carrying an occurrence up to the root, if they are far apart
)

func (q *Query) plan(ctx context.Context, c *corpus.Corpus, part *corpus.Part) (*plan, error) {
	p := &plan{Query: q, part: part, segment: part.Segment()}
	if err := q.Scan.serves(p.segment); err != nil {
		return nil, err
	}
	p.tail = p.segment.Len()
	if p.lookUp(ctx) {
		p.choose()
	}
	if seam := part.End.Token; q.reach() > 0 && p.tail > 0 && seam < c.End.Token {
		if docStart, docEnd := c.DocumentRange(seam - 1); docEnd > seam {
			p.placeTail(max(docStart-part.Start.Token, 0))
		}
	}
	return p, ctx.Err()
}

// guardedPlan is plan, for a caller that is outside the corpus's guard.
func (q *Query) guardedPlan(ctx context.Context, c *corpus.Corpus, part *corpus.Part) (p *plan, err error) {
	err = c.Guard(func() (err error) {
		p, err = q.plan(ctx, c, part)
		return err
	})
	return p, err
}

// placeTail moves the tail back from the segment's end, by as many words as a match
// can have after its first, but not past limit.
func (p *plan) placeTail(limit int) {
	r := p.segment.Reader()
	defer r.Release()
	for words := 0; words < p.reach() && p.tail > limit; {
		start := max(p.tail-2*p.reach(), limit)
		for _, symbol := range slices.Backward(r.Symbols(start, p.tail)) {
			if p.tail--; r.Vocab.Kind(int(symbol)) == token.Word && !p.isStop(int(symbol)) {
				if words++; words == p.reach() {
					return
				}
			}
		}
	}
}

// pickAnchors takes the rarest elements, one more than a match can lack. Flat text
// has no counts, so there they are those whose shortest codewords are the longest.
func (p *plan) pickAnchors() {
	p.anchors, p.hits = make([]int, len(p.elements)), 0
	for i := range p.anchors {
		p.anchors[i] = i
	}
	slices.SortStableFunc(p.anchors, func(a, b int) int {
		x, y := &p.elements[a], &p.elements[b]
		return cmp.Or(cmp.Compare(y.shortest, x.shortest), cmp.Compare(x.hits, y.hits))
	})
	p.anchors = p.anchors[:min(p.lost+1, len(p.anchors))]
	for _, i := range p.anchors {
		p.hits += p.elements[i].hits
	}
}

// anchorSymbols returns the symbols of all the anchors.
func (p *plan) anchorSymbols() (symbols []int) {
	for _, i := range p.anchors {
		symbols = append(symbols, p.elements[i].symbols...)
	}
	return symbols
}

// sides returns the most words that a match has before an anchor, and after it.
func (p *plan) sides() (before, after int) {
	if before, after = p.reach(), p.reach(); p.AnyOrder {
		return before, after
	} else if len(p.anchors) == 1 && p.anchors[0] == 0 {
		return 0, after
	}
	return before - (len(p.elements) - 1 - slices.Max(p.anchors)), after - slices.Min(p.anchors)
}

// choose picks the cheapest method.
func (p *plan) choose() {
	p.pickAnchors()
	errors := 0
	for _, e := range p.elements {
		errors += e.limit
	}
	p.verified = p.tag != nil || p.lead != "" || p.trail != "" ||
		len(p.elements) > 1 && (p.loose() || p.spoiled() || p.Exact || p.Within != "" || errors > p.Errors)

	switch {
	case p.segment.Flat != nil:
		p.chooseScan()
		return
	case len(p.elements) == 1:
		if p.method, p.cost = bySet, p.locateCost(); p.verified {
			p.cost += p.hits * rankCost
		}
		return
	case p.loose() || p.spoiled():
		p.method, p.cost = byWindows, p.windowsCost()
	default:
		p.method, p.cost = byAnchor, p.locateCost()+p.hits*checkCost
		// A sweep masks the root for the separators and each word, and combines them.
		if cost := p.segment.Len() / 64 * laneCost * 2 * (1 + min(len(p.elements), sweepWords)); cost < p.cost {
			p.method, p.cost = bySweep, cost
		}
		if p.verified || !p.settledByRoot() {
			p.cost += p.survivorsCost()
		}
	}
	if cost := p.segment.Len() * decodeCost; cost < p.cost {
		p.method, p.cost, p.verified = byDecoding, cost, true
	}
}

// startCost is that of starting on a range: a rank in each node that the anchor's symbols are in.
func (p *plan) startCost() int {
	switch p.method {
	case nowhere:
		return 0
	case byScan:
		return blockCost
	default:
		return rankCost * min(len(p.elements[p.anchors[0]].symbols), p.segment.Code.Nodes())
	}
}

// locateCost is that of listing the anchors' occurrences.
func (p *plan) locateCost() int {
	return p.hits*rootCost + min(p.hits*selectCost, p.segment.Len()/64*laneCost+p.hits*checkCost)
}

func (p *plan) windowsCost() int {
	return p.locateCost() + p.hits*(checkCost+2*(p.reach()+1)*rootCost) + p.survivorsCost()
}

// survivorsCost guesses how many of the anchors' occurrences have the first bytes
// of the other elements around them, and returns the cost of descending there.
func (p *plan) survivorsCost() int {
	// Words keep company, and a first byte stands for many of them.
	const affinity = 4
	share, places := 1.0, 1+p.Slop+p.WordErrors
	for i, e := range p.elements {
		if !slices.Contains(p.anchors, i) {
			share *= min(1, float64(affinity*places)*float64(e.hits)/float64(p.segment.Len()))
		}
	}
	return int(share*float64(p.hits)) * min(p.reach()+1, 32) * rankCost / 2
}

// settledByRoot reports whether all the elements' codewords are of one byte.
func (p *plan) settledByRoot() bool {
	short := p.segment.Code.Node(0).Stoppers
	return !slices.ContainsFunc(p.elements, func(e element) bool { return len(e.symbols) > 0 && e.symbols[len(e.symbols)-1] >= short })
}

// counted reports whether hits is the number of matches that start in the segment.
func (p *plan) counted() bool { return p.method == bySet && !p.verified }

// selectWord returns the position of the match that has n before it, in a plan
// that is counted.
func (p *plan) selectWord(n int) int {
	tree, symbols := p.segment.Tree, p.elements[0].symbols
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
