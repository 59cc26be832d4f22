package wt

import (
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// scanStep is how many bytes of a node are turned into a bit mask at a time.
const scanStep = 16 << 10

// The occurrences found in a child node must be turned into positions in its parent. These are the
// costs of the two ways to do that, roughly in nanoseconds.
const (
	selectCost = 40 // per occurrence: a select, and then a sort
	passCost   = 2  // per byte of the child: one pass over the parent serves all children
)

// Find appends to dst the positions from lo up to hi that hold a symbol of the set, in ascending
// order.
func (s *Set) Find(dst []uint32, lo, hi int) []uint32 {
	s.root.lo, s.root.hi = lo, hi
	return s.find(dst, &s.root)
}

// find appends the positions in br's node, from br.lo up to br.hi, whose codewords are in the set.
// It searches the children first, and then carries their positions up in the cheaper way.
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
		dst = s.appendStoppers(dst, br, br.lo, br.hi)
		lists++
	}
	if lists > 1 {
		s.sort(dst[start:], br.lo, br.hi)
	}
	return dst
}

// appendStoppers appends the positions in br's node, from lo up to hi, at which a codeword of the set ends.
func (s *Set) appendStoppers(dst []uint32, br *branch, lo, hi int) []uint32 {
	for at, data := range br.data.Pieces(lo, hi, scanStep) {
		s.mask = br.stoppers.Mask(s.mask, data)
		dst = rankselect.AppendBits(dst, s.mask, at)
	}
	return dst
}

// A queue tracks one byte value during a pass over a node. bit is the bit of [Set.found] that
// stands for the value's next occurrence, and step is what each occurrence adds to bit: 1 for a
// child's label, and 0 for a stopper.
type queue struct{ bit, step uint32 }

// pass replaces the positions found in a node's children, which are dst[start:], with the matching
// positions in the node itself, and adds those of the node's own stoppers. below is the total
// length of the children's ranges that had any match. pass reads the node once, however many
// children there are.
func (s *Set) pass(dst []uint32, start int, br *branch, below int) []uint32 {
	if s.queues == nil {
		s.queues = new([256]queue)
	}
	clear(s.queues[:])
	s.found = cleared(s.found, 1+below)
	s.found[0] = 1 // the stoppers' queues stay at this bit, so a stopper always matches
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
	for at, data := range br.data.Pieces(br.lo, br.hi, scanStep) {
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

// cleared returns a mask of n bits that are all 0. It reuses the memory of buf.
func cleared(buf []uint64, n int) []uint64 {
	buf = slices.Grow(buf[:0], (n+63)/64)[:(n+63)/64]
	clear(buf)
	return buf
}

func setBit(mask []uint64, i uint32) { mask[i/64] |= 1 << (i % 64) }

// sort sorts distinct positions that lie between lo and hi. If they are dense enough, it sets a bit
// for each in a mask and reads the bits back in order.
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
