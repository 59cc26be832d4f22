package tree

import (
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/rankselect"
)

// remains reads a tree whose nodes have gaps, where pages are damaged. A gap loses only the tokens whose bytes
// lay in it, provided that the ranks after it can be found. Those are counted back from the node's end, where
// each continuer's rank is the length of its child. Only between two gaps is the directory needed.
type remains struct {
	code    *coders.Code
	extent  *store.Extent
	entries []byte // as in [wt.Stored].Nodes
	data    paged.Remains
	lines   []byte // as in an [Index]
	nodes   []*brokenNode
}

// A brokenNode is a node with its readable stretches, and the place in them that was read last.
type brokenNode struct {
	coders.Node
	bytes     []byte
	stretches []stretch
	current   int // the stretch that holds at
	at        int
	ranks     [256]uint32 // at that place
}

// A stretch is a run of a node's bytes that can be read.
type stretch struct {
	lo, hi int
	ranks  *[256]uint32 // of the continuers at lo, or nil if they cannot be found
}

// Remains returns a reader of what damage has left of a segment's tree. It panics if the table of nodes is
// damaged.
func Remains(e *store.Extent, code *coders.Code) index.Remains {
	r := &remains{code: code, extent: e, entries: e.Verified(table.TagNodes), data: e.Remains(table.TagTree), nodes: make([]*brokenNode, code.Nodes())}
	store.Survives(func() { r.lines = e.Verified(table.TagLines) })
	return r
}

func (r *remains) length(i int) int {
	start, _ := nodeBounds(r.entries, i)
	end, _ := nodeBounds(r.entries, i+1)
	return end - start
}

func (r *remains) node(i int) *brokenNode {
	if r.nodes[i] == nil {
		start, _ := nodeBounds(r.entries, i)
		n := &brokenNode{Node: r.code.Node(i), bytes: r.data.Data[start:][:r.length(i)], current: -1}
		for lo, hi := range r.data.Runs(start, start+len(n.bytes)) {
			n.stretches = append(n.stretches, stretch{lo - start, hi - start, r.ranksAtStart(i, n, lo-start, hi-start)})
		}
		r.nodes[i] = n
	}
	return r.nodes[i]
}

// ranksAtStart returns the ranks of the continuers at the start of a stretch of node i, or nil.
func (r *remains) ranksAtStart(i int, n *brokenNode, lo, hi int) *[256]uint32 {
	var ranks [256]uint32
	known := lo // the place for which ranks holds
	switch {
	case lo == 0 || n.Continuers == 0:
	case hi == len(n.bytes):
		known = hi
		for b := n.Stoppers; b < n.Stoppers+n.Continuers; b++ {
			ranks[b] = uint32(r.length(n.Child(byte(b))))
		}
	default:
		known = (lo + hi) / 2
		if !store.Survives(func() { ranks = r.sequence(i).Ranks(known) }) {
			return nil
		}
	}
	for _, b := range n.bytes[lo:known] {
		ranks[b]--
	}
	return &ranks
}

// sequence returns node i with its directory, as a sound tree has it.
func (r *remains) sequence(i int) *rankselect.Sequence {
	start, directoryStart := nodeBounds(r.entries, i)
	end, directoryEnd := nodeBounds(r.entries, i+1)
	data, directories := r.extent.Section(table.TagTree), r.extent.Section(table.TagDirectories)
	data, directories = data.Part(start, end), directories.Part(directoryStart, directoryEnd)
	sequence, err := rankselect.NewFrom(&data, &directories)
	if err != nil {
		panic(store.Damaged(err.Error()))
	}
	return sequence
}

// seek moves to the byte at an offset, and reports whether that byte can be read.
func (n *brokenNode) seek(offset int) bool {
	if n.current < 0 || offset < n.stretches[n.current].lo || offset >= n.stretches[n.current].hi {
		i := 0
		for i < len(n.stretches) && n.stretches[i].hi <= offset {
			i++
		}
		if i == len(n.stretches) || offset < n.stretches[i].lo {
			return false
		}
		n.current, n.at = i, n.stretches[i].lo
		if ranks := n.stretches[i].ranks; ranks != nil {
			n.ranks = *ranks
		}
	}
	for _, b := range n.bytes[min(n.at, offset):offset] {
		n.ranks[b]++
	}
	for _, b := range n.bytes[offset:max(n.at, offset)] {
		n.ranks[b]--
	}
	n.at = offset
	return true
}

func (r *remains) Symbol(pos int) (symbol int, ok bool) {
	for n := r.node(0); n.seek(pos); {
		b := n.bytes[pos]
		if int(b) < n.Stoppers {
			return n.FirstSymbol + int(b), true
		} else if n.stretches[n.current].ranks == nil {
			break
		}
		n, pos = r.node(n.Child(b)), int(n.ranks[b])
	}
	return 0, false
}

func (r *remains) LineBreaks(pos int) int {
	if root := r.node(0); root.seek(pos) && int(root.bytes[pos]) < len(r.lines) && r.lines[root.bytes[pos]] != ManyLines {
		return int(r.lines[root.bytes[pos]])
	}
	return 0
}
