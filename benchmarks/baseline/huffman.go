package baseline

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// tableBits is how many bits the decoder looks up, to guess a codeword's length.
const tableBits = 12

// BinaryHuffman is a text's tokens in the canonical Huffman code whose digits are
// bits. Fewer than 2^32 tokens keep its codewords below 48 bits.
type BinaryHuffman struct {
	data    []byte
	symbols []uint32 // in the order of their codewords
	// Both are indexed by codeword length. limits has the largest 64-bit window that starts with a
	// codeword of that length. bases has the number to add to such a codeword to get its index in
	// symbols.
	limits, bases [64]uint64
	shortest      [1 << tableBits]uint8 // by first bits: the length of the shortest codeword that fits them
}

// NewBinaryHuffman codes a text of symbols that are below n.
func NewBinaryHuffman(text []uint32, n int) *BinaryHuffman {
	freqs := make([]int, n)
	for _, symbol := range text {
		freqs[symbol]++
	}
	h := &BinaryHuffman{}
	for symbol, f := range freqs {
		if f > 0 {
			h.symbols = append(h.symbols, uint32(symbol))
		}
	}
	slices.SortFunc(h.symbols, func(a, b uint32) int { return cmp.Compare(freqs[b], freqs[a]) })

	// words[symbol] has the codeword in its top bits, and the codeword's length in its low bits.
	words, next, bits := make([]uint64, n), uint64(0), 0
	for i, length := range codeLengths(h.symbols, freqs) {
		symbol, step := h.symbols[i], uint64(1)<<(64-length)
		for prefix := next >> (64 - tableBits); prefix <= (next+step-1)>>(64-tableBits); prefix++ {
			h.shortest[prefix] = cmp.Or(h.shortest[prefix], uint8(length))
		}
		words[symbol], h.bases[length], h.limits[length] = next|uint64(length), uint64(i)-next/step, next+step-1
		next, bits = next+step, bits+freqs[symbol]*length
	}

	h.data = make([]byte, (bits+7)/8+8)
	at, pending, used := 0, uint64(0), uint64(0)
	for _, symbol := range text {
		pending, used = pending|words[symbol]&^63>>(used&63), used+words[symbol]&63
		binary.BigEndian.PutUint64(h.data[at:], pending)
		at, pending, used = at+int(used/8), pending<<(used&56), used%8
	}
	return h
}

// codeLengths returns the codeword lengths of Huffman's code, for symbols that are sorted by
// descending frequency. Leaves and merged trees are both consumed lightest first, so two queues
// take the place of a heap.
func codeLengths(symbols []uint32, freqs []int) []int {
	n := len(symbols)
	if n < 2 {
		return slices.Repeat([]int{1}, n)
	}
	weights, parents := make([]int, n, 2*n-1), make([]int, 2*n-1)
	for i, symbol := range symbols {
		weights[i] = freqs[symbol]
	}
	for leaf, tree := n-1, n; len(weights) < cap(weights); {
		sum := 0
		for range 2 {
			taken := tree
			if tree == len(weights) || leaf >= 0 && weights[leaf] <= weights[tree] {
				taken, leaf = leaf, leaf-1
			} else {
				tree++
			}
			sum, parents[taken] = sum+weights[taken], len(weights)
		}
		weights = append(weights, sum)
	}
	depths := make([]int, len(parents))
	for node := len(parents) - 2; node >= 0; node-- {
		depths[node] = depths[parents[node]] + 1
	}
	return depths[:n]
}

// Size returns the bytes that the codewords take.
func (h *BinaryHuffman) Size() int { return len(h.data) - 8 }

// Decode fills dst with the symbols that start at the given bit offset, and returns the offset
// after them.
func (h *BinaryHuffman) Decode(dst []uint32, bit int) int {
	for i := range dst {
		window := binary.BigEndian.Uint64(h.data[bit>>3:]) << (bit & 7)
		length := h.shortest[window>>(64-tableBits)]
		for window > h.limits[length&63] {
			length++
		}
		dst[i], bit = h.symbols[h.bases[length&63]+window>>((64-length)&63)], bit+int(length)
	}
	return bit
}
