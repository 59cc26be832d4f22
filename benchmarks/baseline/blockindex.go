package baseline

import (
	"encoding/binary"
	"math"

	"github.com/wtc/wtc/internal/segment/flat"
)

// pointerEvery is how many lists share a pointer. Small indexes would otherwise be
// mostly pointers.
const pointerEvery = 16

// A BlockIndex is a block-addressing inverted index over flat text. It lists the blocks that each
// word is in: as gaps in a byte code, or as a bitmap if that is no longer.
type BlockIndex struct {
	blockScan
	lists    []byte // the terms' lists, each preceded by its length
	pointers []uint32
	found    []uint32
}

// NewBlockIndex indexes a text with the smallest blocks, to within about 2%, that keep the index
// within budget bytes. If no size of block does, the index has one block.
func NewBlockIndex(t *Text, budget int) *BlockIndex {
	// Sizes are in flat blocks. The index fits at large, and does not at small.
	small, large := 0, len(t.Symbols)/flatBlock+1
	for large-small > 1+large/50 {
		size := max(small+1, int(math.Sqrt(float64(max(small, 1))*float64(large))))
		if newBlockIndex(t, size*flatBlock).Size() <= budget {
			large = size
		} else {
			small = size
		}
	}
	return newBlockIndex(t, large*flatBlock)
}

func newBlockIndex(t *Text, blockSize int) *BlockIndex {
	x := &BlockIndex{}
	x.blockScan = blockScan{t, blockSize, flat.Vector, x.markBlocks}
	gaps, last := make([][]byte, len(t.Terms)), make([]int, len(t.Terms))
	for block, term := range x.occurrences() {
		gaps[term], last[term] = binary.AppendUvarint(gaps[term], uint64(block-last[term])), block
	}
	for term, list := range gaps {
		if term%pointerEvery == 0 {
			x.pointers = append(x.pointers, uint32(len(x.lists)))
		}
		if len(list) >= x.bitmapSize() {
			bitmap := make([]byte, x.bitmapSize())
			for _, block := range appendGaps(nil, list, 0) {
				bitmap[block/8] |= 1 << (block % 8)
			}
			list = bitmap
		}
		x.lists = append(binary.AppendUvarint(x.lists, uint64(len(list))), list...)
	}
	return x
}

// bitmapSize returns the length of a list that is stored as a bitmap. A list of gaps is always
// shorter.
func (x *BlockIndex) bitmapSize() int { return (x.blocks() + 7) / 8 }

// Size implements [Searcher].
func (x *BlockIndex) Size() int { return len(x.lists) + 4*len(x.pointers) }

// BlockSize returns the number of tokens in a block.
func (x *BlockIndex) BlockSize() int { return x.blockSize }

func (x *BlockIndex) markBlocks(mask []uint64, term uint32) {
	var list []byte
	rest := x.lists[x.pointers[term/pointerEvery]:]
	for range term%pointerEvery + 1 {
		size, n := binary.Uvarint(rest)
		list, rest = rest[n:][:size], rest[n+int(size):]
	}
	if len(list) == x.bitmapSize() {
		for i, bits := range list {
			mask[i/8] |= uint64(bits) << (i % 8 * 8)
		}
		return
	}
	x.found = appendGaps(x.found[:0], list, 0)
	for _, block := range x.found {
		mask[block/64] |= 1 << (block % 64)
	}
}
