package wt

import (
	"encoding/binary"
	"errors"
	"iter"
	"sync/atomic"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/rankselect"
)

// Stored is the stored form of a tree, without its code.
type Stored struct {
	// Nodes has an entry for each node: where the node starts in Data and in Directories, as two
	// little-endian uint32s. A last entry gives the ends of the two.
	Nodes []byte
	// Data is the nodes' bytes, one node after another.
	Data []byte
	// Directories is the nodes' rank/select directories, one after another.
	Directories []byte
}

const entrySize = 8

var errStored = errors.New("wt: the stored tree does not fit its code")

// bounds returns where node i starts in the tree's data and in its directories.
func (t *Tree) bounds(i int) (data, dir int) {
	entry := t.entries[i*entrySize:]
	return int(binary.LittleEndian.Uint32(entry)), int(binary.LittleEndian.Uint32(entry[4:]))
}

// A Tree is a sequence of symbols. It is safe for concurrent use.
type Tree struct {
	code *coders.Code
	// The three parts of the stored form; entries is [Stored].Nodes.
	entries           []byte
	data, directories paged.Bytes

	nodes []atomic.Pointer[node] // each made when first used
	root  *node
}

type node struct {
	coders.Node
	seq    *rankselect.Sequence
	data   paged.Bytes // the bytes of seq
	parent *node       // nil in the root
	label  byte        // the byte that leads here from the parent
}

// Load returns the tree that [Build] stored for the same code, without copying the stored bytes.
// Every byte that an answer depends on is first passed to verify, which may be nil.
func Load(code *coders.Code, stored Stored, verify rankselect.Verifier) (*Tree, error) {
	verify.Check(stored.Nodes)
	data, directories := paged.InPlace(stored.Data, verify), paged.InPlace(stored.Directories, verify)
	return LoadFrom(code, stored.Nodes, &data, &directories)
}

// LoadFrom is like [Load], for a tree whose [Stored].Data and Directories come from sources. A query
// asks for only the pages that it needs.
func LoadFrom(code *coders.Code, nodes []byte, data, directories rankselect.Source) (*Tree, error) {
	if len(nodes) != (code.Nodes()+1)*entrySize {
		return nil, errStored
	}
	t := &Tree{code: code, entries: nodes, data: paged.From(data), directories: paged.From(directories), nodes: make([]atomic.Pointer[node], code.Nodes())}
	if end, dirEnd := t.bounds(code.Nodes()); end != data.Len() || dirEnd != directories.Len() {
		return nil, errStored
	}
	var err error
	t.root, err = t.loadNode(0)
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Tree) node(i int) *node {
	if n := t.nodes[i].Load(); n != nil {
		return n
	}
	n, err := t.loadNode(i)
	if err != nil {
		panic(err)
	}
	return n
}

func (t *Tree) loadNode(i int) (*node, error) {
	start, dirStart := t.bounds(i)
	end, dirEnd := t.bounds(i + 1)
	if start > end || end > t.data.Len() || dirStart > dirEnd || dirEnd > t.directories.Len() {
		return nil, errStored
	}
	n, directory := &node{Node: t.code.Node(i), data: t.data.Part(start, end)}, t.directories.Part(dirStart, dirEnd)
	var err error
	n.seq, err = rankselect.NewFrom(&n.data, &directory)
	if err != nil {
		return nil, err
	}
	if i > 0 {
		var parent int
		parent, n.label = t.code.Parent(i)
		n.parent = t.node(parent)
	}
	t.nodes[i].CompareAndSwap(nil, n)
	return t.nodes[i].Load(), nil
}

// Len returns the number of symbols in the sequence.
func (t *Tree) Len() int { return t.root.seq.Len() }

// Root returns the first bytes of the codewords, one for each position.
func (t *Tree) Root() *rankselect.Sequence { return t.root.seq }

// Access returns the symbol at position i.
func (t *Tree) Access(i int) int {
	for n := t.root; ; {
		b := n.seq.At(i)
		if int(b) < n.Stoppers {
			return n.FirstSymbol + int(b)
		}
		i, n = n.seq.Rank(b, i), t.node(n.Child(b))
	}
}

// Path yields the nodes that hold the codeword at position i, from the root down, each with the
// offset of the codeword's byte in that node.
func (t *Tree) Path(i int) iter.Seq2[*rankselect.Sequence, int] {
	return func(yield func(*rankselect.Sequence, int) bool) {
		for n, at := t.root, i; yield(n.seq, at) && int(n.seq.At(at)) >= n.Stoppers; {
			b := n.seq.At(at)
			at, n = n.seq.Rank(b, at), t.node(n.Child(b))
		}
	}
}

// Count returns the number of occurrences of symbol.
func (t *Tree) Count(symbol int) int {
	leaf, b := t.code.Leaf(symbol)
	seq := t.node(leaf).seq
	return seq.Rank(b, seq.Len())
}

// AddCounts adds to counts[symbol] the number of times that each symbol occurs at the positions
// from lo up to hi.
func (t *Tree) AddCounts(counts []uint32, lo, hi int) { t.addCounts(counts, t.root, lo, hi) }

func (t *Tree) addCounts(counts []uint32, n *node, lo, hi int) {
	from, to := n.seq.Ranks(lo), n.seq.Ranks(hi)
	for b := range n.Stoppers + n.Continuers {
		if b < n.Stoppers {
			counts[n.FirstSymbol+b] += to[b] - from[b]
		} else if from[b] < to[b] {
			t.addCounts(counts, t.node(n.Child(byte(b))), int(from[b]), int(to[b]))
		}
	}
}

// Rank returns the number of occurrences of symbol before position i.
func (t *Tree) Rank(symbol, i int) int {
	leaf, b := t.code.Leaf(symbol)
	return t.node(leaf).rank(b, i)
}

// rank counts b among the node's bytes that come from before text position i.
func (n *node) rank(b byte, i int) int {
	if n.parent != nil {
		i = n.parent.rank(n.label, i)
	}
	return n.seq.Rank(b, i)
}

// Select returns the position of the occurrence of symbol that has k occurrences before it, or -1
// if there is none.
func (t *Tree) Select(symbol, k int) int {
	leaf, b := t.code.Leaf(symbol)
	for n := t.node(leaf); n != nil && k >= 0; n, b = n.parent, n.label {
		k = n.seq.Select(b, k)
	}
	return max(k, -1)
}
