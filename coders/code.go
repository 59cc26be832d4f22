package coders

import (
	"encoding/binary"
	"errors"
	"slices"
)

// radix is the number of byte values.
const radix = 256

// A stored code is a sequence of little-endian uint32s. The header is the coder's index in [All].
// Then each node has an entry with its first symbol and its first child, and a last entry has the
// total numbers of symbols and of nodes.
const (
	headerSize = 4
	entrySize  = 8
)

// A Code is a prefix-free assignment of byte codewords to the symbols from 0 up
// to Symbols(). It is safe for concurrent use. Its methods panic on a symbol or
// node out of range.
type Code struct {
	coder  Coder
	stored []byte
	table  []byte // stored, without its header
}

// A Node is one node of a code's trie. The root is node 0. The bytes of a node do not include the
// [Code.Tag].
type Node struct {
	// The bytes b below Stoppers end the codeword of symbol FirstSymbol+b.
	FirstSymbol, Stoppers int
	// The next Continuers bytes lead to the nodes from FirstChild on.
	FirstChild, Continuers int
}

// Child returns the node that continuer b leads to.
func (n Node) Child(b byte) int { return n.FirstChild + int(b) - n.Stoppers }

// newCode returns the code whose nodes, breadth first, have the given shapes.
func newCode(coder Coder, nodes []shape) *Code {
	stored := make([]byte, 0, headerSize+(len(nodes)+1)*entrySize)
	stored = binary.LittleEndian.AppendUint32(stored, uint32(slices.Index(All(), coder)))
	symbol, child := 0, 1
	for _, n := range append(slices.Clip(nodes), shape{}) {
		stored = binary.LittleEndian.AppendUint32(stored, uint32(symbol))
		stored = binary.LittleEndian.AppendUint32(stored, uint32(child))
		symbol += n.stoppers
		child += n.continuers
	}
	return &Code{coder, stored, stored[headerSize:]}
}

var errStored = errors.New("coders: the table does not describe a code")

// Load returns the code whose stored form, from [Code.Bytes], is given. It does not copy the bytes.
func Load(stored []byte) (*Code, error) {
	all := All()
	if len(stored) < headerSize+2*entrySize || len(stored)%entrySize != headerSize || int(binary.LittleEndian.Uint32(stored)) >= len(all) {
		return nil, errStored
	}
	c := &Code{all[binary.LittleEndian.Uint32(stored)], stored, stored[headerSize:]}
	valid := c.firstSymbol(0) == 0 && c.firstChild(0) == 1 && c.firstChild(c.Nodes()) == c.Nodes()
	branches := radix - int(c.Tag())
	for i := 0; valid && i < c.Nodes(); i++ {
		n := c.Node(i)
		valid = n.Stoppers >= 0 && n.Continuers >= 0 && n.Stoppers+n.Continuers <= branches && n.FirstChild > i
	}
	if !valid {
		return nil, errStored
	}
	return c, nil
}

// Bytes returns the code's stored form, which the caller must not change.
func (c *Code) Bytes() []byte { return c.stored }

// Coder returns the coder that built the code.
func (c *Code) Coder() Coder { return c.coder }

// Tag returns the bits that are set in a codeword's first byte in addition to its value in the
// trie's root: 0x80 for [Tagged], and otherwise 0. Only Append and Decode apply the tag.
func (c *Code) Tag() byte {
	if c.coder.Sync() == TaggedStart {
		return tagBit
	}
	return 0
}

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

// Parent returns the parent of a node other than the root, and the byte that leads from the parent
// to that node.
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
	dst[start] |= c.Tag()
	return dst
}

// Decode returns the symbol of the codeword at the start of data, and that codeword's length. The
// length is 0 if data does not start with a whole codeword.
func (c *Code) Decode(data []byte) (symbol, length int) {
	n, tag := c.Node(0), c.Tag()
	for i, b := range data {
		b, tag = b^tag, 0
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

// lastAtMost returns the last node whose first symbol (offset 0) or first child (offset 4) is at
// most x.
func (c *Code) lastAtMost(x, offset int) int {
	node := 0
	for n := c.Nodes(); n > 1; n -= n / 2 {
		if c.field(node+n/2, offset) <= x {
			node += n / 2
		}
	}
	return node
}
