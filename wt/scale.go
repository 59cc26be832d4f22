package wt

import (
	"math/bits"

	"github.com/wtc/wtc/rankselect"
)

// A Scale adds up the weights of the symbols in short ranges, where only a few
// symbols have any. It reads a range once in each node that holds one of those. It
// is not safe for concurrent use.
type Scale struct {
	weight func(symbol int) int
	root   *pan
	mask   []uint64
}

// A pan is the part of a scale for one node, made when that is first reached.
type pan struct {
	*branch
	wanted  rankselect.ByteSet
	weights [256]uint32 // of the stoppers
	counts  [256]uint32 // of the children's labels, within a sum
	below   []*pan      // beside children
}

// NewScale returns a scale that gives the symbols of set a weight, and all others
// none. It asks for a weight at most once.
func NewScale(set *Set, weight func(symbol int) int) *Scale {
	s := &Scale{weight: weight}
	s.root = s.newPan(&set.root)
	return s
}

// Sum returns the weight of the positions from lo up to hi.
func (s *Scale) Sum(lo, hi int) int { return s.sum(s.root, lo, hi) }

func (s *Scale) newPan(br *branch) *pan {
	p := &pan{branch: br, wanted: br.bytes(), below: make([]*pan, len(br.children))}
	for b := range br.Stoppers {
		if br.stoppers.Has(byte(b)) {
			p.weights[b] = uint32(s.weight(br.FirstSymbol + b))
		}
	}
	return p
}

func (s *Scale) sum(p *pan, lo, hi int) (total int) {
	for _, child := range p.children {
		p.counts[child.label] = 0
	}
	for at := lo; at < hi; at += scanStep {
		data := p.seq.Slice(at, min(at+scanStep, hi))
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
