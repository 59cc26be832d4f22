package coders

import (
	"encoding/binary"
	"errors"
	"slices"
)

// radix is the number of byte values.
const radix = 256

// entrySize is the size of a node in a code's table: its first symbol and its
// first child, each a little-endian uint32. A last entry holds the two totals.
const entrySize = 8

// A Code is a prefix-free assignment of byte codewords to the symbols from 0 up
// to Symbols(). It is safe for concurrent use. Its methods panic on a symbol or
// node out of range.
type Code struct {
	table []byte
}

// A Node is one node of a code's trie. The root is node 0.
type Node struct {
	// The bytes b below Stoppers end the codeword of symbol FirstSymbol+b.
	FirstSymbol, Stoppers int
	// The next Continuers bytes lead to the nodes from FirstChild on.
	FirstChild, Continuers int
}

// Child returns the node that continuer b leads to.
func (n Node) Child(b byte) int { return n.FirstChild + int(b) - n.Stoppers }

// shape gives a node's numbers of stoppers and continuers.
type shape struct{ stoppers, continuers int }

// newCode returns the code whose nodes, breadth first, have the given shapes.
func newCode(nodes []shape) *Code {
	table := make([]byte, 0, (len(nodes)+1)*entrySize)
	symbol, child := 0, 1
	for _, n := range append(slices.Clip(nodes), shape{}) {
		table = binary.LittleEndian.AppendUint32(table, uint32(symbol))
		table = binary.LittleEndian.AppendUint32(table, uint32(child))
		symbol += n.stoppers
		child += n.continuers
	}
	return &Code{table}
}

// Load returns the code that [Code.Bytes] gave table for. It does not copy it.
func Load(table []byte) (*Code, error) {
	c := &Code{table}
	valid := len(table) >= 2*entrySize && len(table)%entrySize == 0 &&
		c.firstSymbol(0) == 0 && c.firstChild(0) == 1 && c.firstChild(c.Nodes()) == c.Nodes()
	for i := 0; valid && i < c.Nodes(); i++ {
		n := c.Node(i)
		valid = n.Stoppers >= 0 && n.Continuers >= 0 && n.Stoppers+n.Continuers <= radix && n.FirstChild > i
	}
	if !valid {
		return nil, errors.New("coders: the table does not describe a code")
	}
	return c, nil
}

// Bytes returns the code's stored form, which the caller must not change.
func (c *Code) Bytes() []byte { return c.table }

// Symbols returns the number of symbols.
func (c *Code) Symbols() int { return c.firstSymbol(c.Nodes()) }

// Nodes returns the number of nodes, which is at least 1.
func (c *Code) Nodes() int { return len(c.table)/entrySize - 1 }

// Node returns node i.
func (c *Code) Node(i int) Node {
	symbol, child := c.firstSymbol(i), c.firstChild(i)
	return Node{
		FirstSymbol: symbol, Stoppers: c.firstSymbol(i+1) - symbol,
		FirstChild: child, Continuers: c.firstChild(i+1) - child,
	}
}

// Leaf returns the last byte of symbol's codeword, and the node that holds it.
func (c *Code) Leaf(symbol int) (node int, stopper byte) {
	if symbol < 0 || symbol >= c.Symbols() {
		panic("coders: symbol out of range")
	}
	node = c.lastAtMost(symbol, 0)
	return node, byte(symbol - c.firstSymbol(node))
}

// Parent returns the parent of a node other than the root, and the byte that
// leads from it to that node.
func (c *Code) Parent(node int) (parent int, continuer byte) {
	if node < 1 || node >= c.Nodes() {
		panic("coders: node out of range")
	}
	parent = c.lastAtMost(node, 4)
	n := c.Node(parent)
	return parent, byte(n.Stoppers + node - n.FirstChild)
}

// Append appends the codeword of symbol to dst.
func (c *Code) Append(dst []byte, symbol int) []byte {
	start := len(dst)
	node, b := c.Leaf(symbol)
	for dst = append(dst, b); node != 0; dst = append(dst, b) {
		node, b = c.Parent(node)
	}
	slices.Reverse(dst[start:])
	return dst
}

// Decode returns the symbol whose codeword starts data, and that codeword's
// length. The length is 0 if data starts with no whole codeword.
func (c *Code) Decode(data []byte) (symbol, length int) {
	n := c.Node(0)
	for i, b := range data {
		if int(b) < n.Stoppers {
			return n.FirstSymbol + int(b), i + 1
		}
		if int(b) >= n.Stoppers+n.Continuers {
			break
		}
		n = c.Node(n.Child(b))
	}
	return 0, 0
}

func (c *Code) field(node, offset int) int {
	return int(binary.LittleEndian.Uint32(c.table[node*entrySize+offset:]))
}

func (c *Code) firstSymbol(node int) int { return c.field(node, 0) }
func (c *Code) firstChild(node int) int  { return c.field(node, 4) }

// lastAtMost returns the last node whose field at offset is at most x.
func (c *Code) lastAtMost(x, offset int) int {
	node := 0
	for n := c.Nodes(); n > 1; n -= n / 2 {
		if c.field(node+n/2, offset) <= x {
			node += n / 2
		}
	}
	return node
}
