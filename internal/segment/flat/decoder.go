package flat

import (
	"math"

	"github.com/wtc/wtc/coders"
)

// noSymbol stands for bytes that are no codeword.
const noSymbol = math.MaxUint32

// streams is how many blocks are decoded side by side. Where a codeword starts depends on the
// codeword before, so decoding a single block would leave the CPU waiting.
const streams = 4

// A decoder is a code, laid out so that codewords of one byte and of two take the
// same steps, with no branch between them.
type decoder struct {
	// These tables are indexed by a codeword's first byte. The second byte is masked, which makes
	// it 0 for a codeword of one byte. If the result is below the limit, adding it to symbols gives
	// the codeword's symbol, and lengths gives its length. Otherwise the codeword is longer than
	// two bytes, or is not valid.
	symbols        [256]uint32
	limits         [256]uint32
	masks, lengths [256]uint8

	nodes []node
	tag   byte
}

// A node is a compact [coders.Node]. A stopper b ends the codeword of symbol+b, and a continuer b
// leads to the node child+b.
type node struct{ symbol, child, stoppers, branches uint32 }

func newDecoder(code *coders.Code) *decoder {
	d := &decoder{nodes: make([]node, code.Nodes()), tag: code.Tag()}
	for i := range d.nodes {
		n := code.Node(i)
		d.nodes[i] = node{uint32(n.FirstSymbol), uint32(n.FirstChild - n.Stoppers), uint32(n.Stoppers), uint32(n.Stoppers + n.Continuers)}
	}
	root := d.nodes[0]
	for b := range root.branches {
		i := byte(b) | d.tag
		d.symbols[i], d.limits[i], d.lengths[i] = b, 1, 1
		if b >= root.stoppers {
			child := d.nodes[root.child+b]
			d.symbols[i], d.limits[i], d.masks[i], d.lengths[i] = child.symbol, child.stoppers, 0xff, 2
		}
	}
	return d
}

// short decodes the codeword at an offset, if it has at most two bytes.
func (d *decoder) short(data []byte, at int) (symbol uint32, next int, ok bool) {
	first := data[at]
	b := uint32(data[at+1] & d.masks[first])
	return d.symbols[first] + b, at + int(d.lengths[first]), b < d.limits[first]
}

// long decodes a codeword of any length at an offset, by walking down the trie. It returns noSymbol
// if the bytes there are no codeword.
func (d *decoder) long(data []byte, at int) (symbol uint32, next int) {
	n, tag := &d.nodes[0], d.tag
	for ; at < len(data); at, tag = at+1, 0 {
		b := uint32(data[at] ^ tag)
		if b < n.stoppers {
			return n.symbol + b, at + 1
		} else if b >= n.branches {
			break
		}
		n = &d.nodes[n.child+b]
	}
	return noSymbol, len(data)
}

// next returns the symbol that the bytes at an offset would stand for if a codeword started there,
// and the offset at which that codeword would end.
func (d *decoder) next(data []byte, at int) (symbol uint32, end int) {
	symbol, end, ok := d.short(data, at)
	if !ok {
		return d.long(data, at)
	}
	return symbol, end
}

// pass skips codewords from the offset at, until it reaches or passes the offset until. It returns
// how many codewords it skipped, and where the last of them ends.
func (d *decoder) pass(data []byte, at, until int) (n, end int) {
	for ; at < until; n++ {
		_, next, ok := d.short(data, at)
		if !ok {
			_, next = d.long(data, at)
		}
		at = next
	}
	return n, at
}

// decode fills dst with the symbols from an offset on.
func (d *decoder) decode(dst []uint32, data []byte, at int) {
	for i := range dst {
		symbol, next, ok := d.short(data, at)
		if !ok {
			symbol, next = d.long(data, at)
		}
		dst[i], at = symbol, next
	}
}

// decodeStreams fills dst with the blocks at the given offsets.
func (d *decoder) decodeStreams(dst *[streams * blockSize]uint32, data []byte, at [streams]int) {
	put := func(i, at int) int {
		symbol, next, ok := d.short(data, at)
		if !ok {
			symbol, next = d.long(data, at)
		}
		dst[i] = symbol
		return next
	}
	p, q, r, s := at[0], at[1], at[2], at[3]
	for i := range blockSize {
		p, q, r, s = put(i, p), put(i+blockSize, q), put(i+2*blockSize, r), put(i+3*blockSize, s)
	}
}
