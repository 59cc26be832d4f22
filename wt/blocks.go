package wt

import "slices"

// The root's directory divides the text into blocks, and tells which range of each child continues the codewords of each
// block. So the children alone show which blocks hold a symbol. That pays if the root comes in pages that are costly to get.

// FindInBlocks is like [Set.Find], but leaves out the positions in each block that keep refuses, and reads no such
// block of the root unless the range is shorter than a block. A block is given by its number: a position divided
// by the root's [rankselect.Sequence.BlockSize]. keep may be asked about a block more than once.
func (s *Set) FindInBlocks(dst []uint32, lo, hi int, keep func(block int) bool) []uint32 {
	root, size, start := &s.root, s.root.seq.BlockSize(), len(dst)
	if lo == hi || hi-lo < size && !keep(lo/size) && !keep((hi-1)/size) {
		return dst
	} else if hi-lo < size { // searching whole blocks for each of many short ranges would repeat the work
		dst = s.Find(dst, lo, hi)
		return dst[:start+len(slices.DeleteFunc(dst[start:], func(pos uint32) bool { return !keep(int(pos) / size) }))]
	}
	for _, child := range root.children {
		child.lo, child.hi = child.projectBlocks(lo, hi)
		kept := len(dst)
		dst = s.find(dst, child)
		for _, at := range dst[kept:] {
			if !keep(child.inParent.Block(int(at))) {
				continue
			}
			if pos := child.inParent.Select(int(at)); lo <= pos && pos < hi {
				dst[kept], kept = uint32(pos), kept+1
			}
		}
		dst = dst[:kept]
	}
	for block := lo / size; !root.stoppers.Empty() && block*size < hi; block++ {
		if from, to := max(lo, block*size), min(hi, (block+1)*size); root.seq.MayHave(&root.stoppers, from, to) && keep(block) {
			dst = s.appendStoppers(dst, root, from, to)
		}
	}
	s.sort(dst[start:], lo, hi)
	return dst
}

// MayBeNear reports whether a symbol of the set may lie from lo up to hi, or within margin positions of that range. It
// reads none of the root's data, so it takes in the whole of the blocks that the range touches.
func (s *Set) MayBeNear(lo, hi, margin int) bool {
	root := &s.root
	from, to := max(0, lo-margin), min(hi+margin, root.seq.Len())
	if !root.stoppers.Empty() && root.seq.MayHave(&root.stoppers, from, to) {
		return true
	}
	for _, child := range root.children {
		// The margin has at most as many of the child's bytes as it has positions.
		first, end := child.projectBlocks(lo, hi)
		least, most := child.projectBlocks(from, to)
		if s.has(child, max(first-margin, least), min(end+margin, most)) {
			return true
		}
	}
	return false
}

// has reports whether a range of a child of the root has a symbol of the set.
func (s *Set) has(br *branch, lo, hi int) bool {
	if lo >= hi {
		return false
	} else if len(br.children) == 0 {
		return br.seq.CountSet(&br.stoppers, lo, hi) > 0
	}
	// The search takes whole blocks of the node. Then it reads none in which the node's children have nothing to find, and
	// its result serves the next ranges too.
	if known := &br.known; lo < known.lo || hi > known.hi {
		br.lo, br.hi = br.wholeBlocks(lo, hi)
		s.remembers, known.hi = true, 0 // if a page cannot be read, nothing is known
		*known = foundRange{br.lo, br.hi, s.find(known.positions[:0], br)}
	}
	i, _ := slices.BinarySearch(br.known.positions, uint32(lo))
	return i < len(br.known.positions) && int(br.known.positions[i]) < hi
}

// A foundRange is the positions of a set's symbols in a node, from lo up to hi.
type foundRange struct {
	lo, hi    int
	positions []uint32
}

// projectBlocks is like project for the whole blocks that a range of the parent touches. It reads only the directory.
func (br *branch) projectBlocks(lo, hi int) (int, int) {
	return br.project(br.parent.wholeBlocks(lo, hi))
}

// wholeBlocks widens a range of the node to the blocks of its directory that the range touches.
func (n *node) wholeBlocks(lo, hi int) (int, int) {
	size := n.seq.BlockSize()
	return lo / size * size, min((hi+size-1)/size*size, n.seq.Len())
}
