package wt

import (
	"cmp"
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Set is a set of symbols, arranged to count and find all of them in one pass
// over each node that holds any. It keeps a cursor in each, so ascending
// queries are the cheapest. It is not safe for concurrent use.
type Set struct {
	tree *Tree
	root branch
	leaf *branch // of the last symbol added
	mask []uint64
	// For a pass over a node: a bit for each byte of its children, set if it is
	// found, and each byte value's place among those bits.
	found  []uint64
	queues *[256]queue
}

// A branch is a node that codewords of the set pass through.
type branch struct {
	*node
	stoppers rankselect.ByteSet
	children []*branch // by label
	inParent rankselect.Cursor

	// Within a Find: its range, and where its own finds lie among all.
	lo, hi, start, end int
}

// NewSet returns the set of the given symbols. Ascending order is the quickest.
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

// FirstBytes returns the bytes that start a codeword of the set, and those of
// them that are a whole codeword.
func (s *Set) FirstBytes() (all, whole rankselect.ByteSet) { return s.root.bytes(), s.root.stoppers }

// bytes returns those that codewords of the set have in the branch's node.
func (br *branch) bytes() rankselect.ByteSet {
	all := br.stoppers
	for _, child := range br.children {
		all.Add(child.label)
	}
	return all
}

// Contains reports whether the symbol at position i is in the set. It stops at
// the first byte that rules the set out.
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
func (s *Set) Count(lo, hi int) int { return s.root.count(lo, hi) }

func (br *branch) count(lo, hi int) int {
	if lo == hi {
		return 0
	}
	n := 0
	if !br.stoppers.Empty() {
		n = br.seq.CountSet(&br.stoppers, lo, hi)
	}
	for _, child := range br.children {
		n += child.count(child.project(lo, hi))
	}
	return n
}

// project returns the range of the node that continues a range of its parent.
func (br *branch) project(lo, hi int) (int, int) {
	lo = br.inParent.Rank(lo)
	if hi == br.parent.seq.Len() {
		return lo, br.seq.Len()
	}
	return lo, br.inParent.Rank(hi)
}
