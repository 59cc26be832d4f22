package wt

import (
	"math/bits"

	"github.com/wtc/wtc/rankselect"
)

// A scale adds up the weights of the symbols in short ranges of the text, when only a few symbols
// have a weight. It reads a range once in each node that those symbols' codewords pass through. It
// is not safe for concurrent use.
type scale struct {
	weight func(symbol int) uint32
	mask   []uint64
}

// A pan is a scale's state for one node. It is made when a sum first reaches that node.
type pan struct {
	*branch
	wanted  rankselect.ByteSet
	weights [256]uint32 // by stopper: the weight of its symbol
	counts  [256]uint32 // by child's label: its occurrences in the range being summed
	below   []*pan      // the pan of each of the branch's children, or nil
}

// Weigh returns a function that sums the weights of the symbols at the positions from lo up to hi.
// Symbols outside the set weigh nothing. weight is called at most once for each symbol. The
// function scans the range, so it suits short ranges.
func (s *Set) Weigh(weight func(symbol int) uint32) (sum func(lo, hi int) int) {
	scale := &scale{weight: weight}
	root := scale.newPan(&s.root)
	return func(lo, hi int) int { return scale.sum(root, lo, hi) }
}

func (s *scale) newPan(br *branch) *pan {
	p := &pan{branch: br, wanted: br.bytes(), below: make([]*pan, len(br.children))}
	for b := range br.Stoppers {
		if br.stoppers.Has(byte(b)) {
			p.weights[b] = s.weight(br.FirstSymbol + b)
		}
	}
	return p
}

func (s *scale) sum(p *pan, lo, hi int) (total int) {
	for _, child := range p.children {
		p.counts[child.label] = 0
	}
	for _, data := range p.data.Pieces(lo, hi, scanStep) {
		s.mask = p.wanted.Mask(s.mask, data)
		for i, word := range s.mask {
			for ; word != 0; word &= word - 1 {
				b := data[i*64+bits.TrailingZeros64(word)]
				total += int(p.weights[b])
				p.counts[b]++
			}
		}
	}
	for i, child := range p.children {
		if n := int(p.counts[child.label]); n > 0 {
			if p.below[i] == nil {
				p.below[i] = s.newPan(child)
			}
			from := child.inParent.Rank(lo)
			total += s.sum(p.below[i], from, from+n)
		}
	}
	return total
}
