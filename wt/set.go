package wt

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Set is a set of symbols, arranged so that all of them are counted or found together, with one
// visit to each node that their codewords pass through. It keeps a cursor for each such node, so
// queries in ascending order of position are the cheapest. It is not safe for concurrent use.
type Set struct {
	tree      *Tree
	root      branch
	leaf      *branch // the branch in which the last added symbol's codeword ends
	mask      []uint64
	remembers bool // some branch has a known range
	// These are used during a pass over a node. found has a bit for each byte in the ranges of the
	// node's children, set if that byte belongs to a match. queues has each byte value's place
	// among those bits.
	found  []uint64
	queues *[256]queue
}

// A branch is a node that codewords of the set pass through.
type branch struct {
	*node
	stoppers rankselect.ByteSet
	children []*branch // sorted by label
	inParent rankselect.Cursor

	// During a Find, lo and hi are the range of this node to search, and dst[start:end] holds the
	// positions found in it.
	lo, hi, start, end int
	known              foundRange // the last search for [Set.MayBeNear]
}

// NewSet returns the set of the given symbols. It is quickest if they are in ascending order.
func (t *Tree) NewSet(symbols []int) *Set {
	s := &Set{tree: t, root: branch{node: t.root}}
	s.leaf = &s.root
	for _, symbol := range symbols {
		s.Add(symbol)
	}
	return s
}

// Add puts a symbol in the set.
func (s *Set) Add(symbol int) {
	if symbol < s.leaf.FirstSymbol || symbol >= s.leaf.FirstSymbol+s.leaf.Stoppers {
		id, _ := s.tree.code.Leaf(symbol)
		s.leaf = s.branchOf(s.tree.node(id))
	}
	s.leaf.stoppers.Add(byte(symbol - s.leaf.FirstSymbol))
	for i := 0; s.remembers && i < len(s.root.children); i++ {
		s.root.children[i].known = foundRange{}
	}
	s.remembers = false
}

// branchOf returns the branch for n, adding it and its ancestors if need be.
func (s *Set) branchOf(n *node) *branch {
	if n.parent == nil {
		return &s.root
	}
	parent := s.branchOf(n.parent)
	i, found := parent.search(n.label)
	if !found {
		parent.children = slices.Insert(parent.children, i, &branch{node: n, inParent: n.parent.seq.Cursor(n.label)})
	}
	return parent.children[i]
}

func (br *branch) search(label byte) (int, bool) {
	return slices.BinarySearchFunc(br.children, label, func(c *branch, label byte) int { return cmp.Compare(c.label, label) })
}

// FirstBytes returns the byte values that start a codeword of the set, and the subset of those
// values that are a whole codeword by themselves.
func (s *Set) FirstBytes() (all, whole rankselect.ByteSet) { return s.root.bytes(), s.root.stoppers }

// bytes returns the byte values that the set's codewords have in the branch's node.
func (br *branch) bytes() rankselect.ByteSet {
	all := br.stoppers
	for _, child := range br.children {
		all.Add(child.label)
	}
	return all
}

// Contains reports whether the symbol at position i is in the set. It stops descending at the first
// byte that no codeword of the set has there.
func (s *Set) Contains(i int) bool {
	for br := &s.root; ; {
		b := br.seq.At(i)
		if int(b) < br.Stoppers {
			return br.stoppers.Has(b)
		}
		child, found := br.search(b)
		if !found {
			return false
		}
		br = br.children[child]
		i = br.inParent.Rank(i)
	}
}

// Count returns how many of the positions from lo up to hi hold a symbol of the set.
func (s *Set) Count(lo, hi int) int {
	// The ends of a range cost a page of the root each, which the other nodes can often spare.
	if block := s.root.seq.BlockSize(); s.root.data.InPages() && hi-lo < block && block <= s.root.seq.Len() && !s.MayBeNear(lo, hi, 0) {
		return 0
	}
	return s.root.count(lo, hi)
}

func (br *branch) count(lo, hi int) int {
	if lo == hi {
		return 0
	}
	const shortRange = 512
	n := 0
	if !br.stoppers.Empty() {
		n = br.seq.CountSet(&br.stoppers, lo, hi)
	}
	for _, child := range br.children {
		// A short range seldom has the child's label, and a scan shows that for less than two ranks cost.
		if hi-lo > shortRange || bytes.IndexByte(br.seq.Slice(lo, hi), child.label) >= 0 {
			n += child.count(child.project(lo, hi))
		}
	}
	return n
}

// project maps a range of the parent node to the range of this node that holds the next bytes of
// the same codewords.
func (br *branch) project(lo, hi int) (int, int) {
	lo = br.inParent.Rank(lo)
	if hi == br.parent.seq.Len() {
		return lo, br.seq.Len()
	}
	return lo, br.inParent.Rank(hi)
}
