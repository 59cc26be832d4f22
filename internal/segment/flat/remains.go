package flat

import (
	"encoding/binary"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
)

// remains reads flat text of which some pages are damaged. A block is either read whole, or lost.
type remains struct {
	decoder      *decoder
	length       int
	blocks, data paged.Remains

	current int // the block that symbols has, unless it is lost
	lost    bool
	symbols [blockSize]uint32
}

// Remains returns a reader of what damage has left of a segment's flat text, which has length codewords.
func Remains(e *store.Extent, code *coders.Code, length int) index.Remains {
	return &remains{decoder: newDecoder(code), length: length, blocks: e.Remains(table.TagBlocks), data: e.Remains(table.TagFlat), current: -1}
}

func (r *remains) Symbol(pos int) (symbol int, ok bool) {
	if block := pos / blockSize; block != r.current {
		r.current, r.lost = block, !r.decode(block)
	}
	return int(r.symbols[pos%blockSize]), !r.lost
}

// decode fills r.symbols with a block, and reports whether it could.
func (r *remains) decode(block int) bool {
	offsets := r.blocks.From(4 + 4*block)
	if len(offsets) < 8 {
		return false
	}
	start, end := int(binary.LittleEndian.Uint32(offsets)), int(binary.LittleEndian.Uint32(offsets[4:]))
	if len(r.data.From(start)) < end-start {
		return false
	}
	r.decoder.decode(r.symbols[:min(blockSize, r.length-block*blockSize)], r.data.Data, start)
	return true
}

// LineBreaks returns 0, since flat text knows nothing of a token but its symbol.
func (*remains) LineBreaks(int) int { return 0 }
