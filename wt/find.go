package wt

import (
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// scanStep is how many bytes of a node are turned into a bit mask at a time.
const scanStep = 16 << 10

// What carrying a child's finds up to its parent costs, in about nanoseconds.
const (
	selectCost = 40 // for each find, by select and then a sort
	passCost   = 2  // for each byte of the child, by one pass for all children
)

// Find appends to dst the positions from lo up to hi that hold a symbol of the
// set, ascending.
func (s *Set) Find(dst []uint32, lo, hi int) []uint32 {
	s.root.lo, s.root.hi = lo, hi
	return s.find(dst, &s.root)
}

func (s *Set) find(dst []uint32, br *branch) []uint32 {
	if br.lo == br.hi {
		return dst
	}
	start, below, lists := len(dst), 0, 0
	for _, child := range br.children {
		child.lo, child.hi = child.project(br.lo, br.hi)
		child.start = len(dst)
		dst = s.find(dst, child)
		child.end = len(dst)
		if child.end > child.start {
			below, lists = below+child.hi-child.lo, lists+1
		}
	}
	if below*passCost+(br.hi-br.lo)/64 < (len(dst)-start)*selectCost {
		return s.pass(dst, start, br, below)
	}

	for _, child := range br.children {
		for i := child.start; i < child.end; i++ {
			dst[i] = uint32(child.inParent.Select(int(dst[i])))
		}
	}
	if !br.stoppers.Empty() {
		for at := br.lo; at < br.hi; at += scanStep {
			s.mask = br.stoppers.Mask(s.mask, br.seq.Slice(at, min(at+scanStep, br.hi)))
			dst = rankselect.AppendBits(dst, s.mask, at)
		}
		lists++
	}
	if lists > 1 {
		s.sort(dst[start:], br.lo, br.hi)
	}
	return dst
}

// A queue says, during a pass over a node, which bit of [Set.found] stands for the
// next occurrence of a byte value, and how far on the one after that is.
type queue struct{ bit, step uint32 }

// pass replaces the finds of a node's children, which lie in dst from start on and
// come from the given number of bytes, with its own. It reads the node once,
// however many children there are.
func (s *Set) pass(dst []uint32, start int, br *branch, below int) []uint32 {
	if s.queues == nil {
		s.queues = new([256]queue)
	}
	clear(s.queues[:])
	s.found = cleared(s.found, 1+below)
	s.found[0] = 1 // the stoppers' queues stay at this bit
	wanted, bit := br.stoppers, uint32(1)
	for _, child := range br.children {
		if child.start == child.end {
			continue
		}
		for _, at := range dst[child.start:child.end] {
			setBit(s.found, bit+at-uint32(child.lo))
		}
		wanted.Add(child.label)
		s.queues[child.label] = queue{bit, 1}
		bit += uint32(child.hi - child.lo)
	}

	dst, queues, found := dst[:start], s.queues, s.found
	for at := br.lo; at < br.hi; at += scanStep {
		data := br.seq.Slice(at, min(at+scanStep, br.hi))
		s.mask = wanted.Mask(s.mask, data)
		n := len(dst)
		dst = rankselect.AppendBits(dst, s.mask, at)
		for _, pos := range dst[n:] {
			q := &queues[data[int(pos)-at]]
			dst[n] = pos
			n += int(found[q.bit/64] >> (q.bit % 64) & 1)
			q.bit += q.step
		}
		dst = dst[:n]
	}
	return dst
}

// cleared returns a mask of n bits that are all 0, in the space of buf.
func cleared(buf []uint64, n int) []uint64 {
	buf = slices.Grow(buf[:0], (n+63)/64)[:(n+63)/64]
	clear(buf)
	return buf
}

func setBit(mask []uint64, i uint32) { mask[i/64] |= 1 << (i % 64) }

// sort orders distinct positions between lo and hi: through a bit mask if they
// are dense enough to pay for it.
func (s *Set) sort(positions []uint32, lo, hi int) {
	if (hi-lo)/64 > 16*len(positions) {
		slices.Sort(positions)
		return
	}
	s.mask = cleared(s.mask, hi-lo)
	for _, pos := range positions {
		setBit(s.mask, pos-uint32(lo))
	}
	rankselect.AppendBits(positions[:0], s.mask, lo)
}
