package baseline

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/wtc/wtc/internal/segment/flat"
)

// A SignatureFile has, for each block of flat text, the union of its words'
// signatures. It is stored bit-sliced, so a search reads only the word's own bits.
type SignatureFile struct {
	blockScan
	slices [][]uint64 // by bit of the signature: a bit for each block
	weight int        // the bits that a word sets
}

// NewSignatureFile indexes a text in about budget bytes.
func NewSignatureFile(t *Text, budget int) *SignatureFile {
	x := &SignatureFile{}
	x.blockScan = blockScan{t, flatBlock, flat.Vector, x.markBlocks}
	size := x.blocks()/64 + 1
	x.slices = make([][]uint64, max(1, budget/(8*size)))
	for i := range x.slices {
		x.slices[i] = make([]uint64, size)
	}
	// False drops are fewest when half the bits of a block's signature are set.
	distinct := 0
	for range x.occurrences() {
		distinct++
	}
	x.weight = max(1, int(math.Round(math.Ln2*float64(len(x.slices)*x.blocks())/float64(distinct+1))))
	for block, term := range x.occurrences() {
		for slice := range x.signature(term) {
			slice[block/64] |= 1 << (block % 64)
		}
	}
	return x
}

// signature yields the slices in which a term sets a bit.
func (x *SignatureFile) signature(term uint32) iter.Seq[[]uint64] {
	return func(yield func([]uint64) bool) {
		hash := rand.NewPCG(uint64(term), 0)
		for range x.weight {
			if !yield(x.slices[hash.Uint64()%uint64(len(x.slices))]) {
				return
			}
		}
	}
}

// Size implements [Searcher].
func (x *SignatureFile) Size() int { return 8 * len(x.slices) * len(x.slices[0]) }

func (x *SignatureFile) markBlocks(mask []uint64, term uint32) {
	for i := range mask {
		mask[i] = math.MaxUint64
	}
	for slice := range x.signature(term) {
		for i, bits := range slice {
			mask[i] &= bits
		}
	}
}
