package flat

import (
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/token"
)

// batchSize is the length of the run of symbols that is decoded fastest, provided that the run
// starts a block.
const batchSize = streams * blockSize

// A Reader decodes runs of symbols. It is not safe for concurrent use.
type Reader struct {
	text    *Text
	decoder *decoder
	batch   []uint32

	// fetched holds the blocks from first up to end, which start at offset in the text.
	first, end, offset int
	fetched, buf       []byte

	// kept holds the symbols of the last even block and the last odd block that were decoded, so
	// that a read near the previous read decodes nothing.
	kept [2]struct {
		after   int // the block's number plus 1
		symbols [blockSize]uint32
	}
}

// NewReader returns a reader of the text.
func (t *Text) NewReader() *Reader { return &Reader{text: t, decoder: t.decoder()} }

// fetch returns the bytes of the blocks from first up to end, and some padding.
// Until the next call, reads of those blocks use the same bytes.
func (r *Reader) fetch(first, end int) []byte {
	t := r.text
	r.end, r.offset = 0, t.offset(first)
	r.fetched = t.fetch(&t.data, r.offset, t.offset(end)+padding, &r.buf)
	r.first, r.end = first, end
	return r.fetched
}

// bytes returns the bytes of a few blocks, and the offset in the text at
// which the result starts. If the blocks have been fetched, the result is all that was fetched.
func (r *Reader) bytes(first, end int) ([]byte, int) {
	t := r.text
	if r.first <= first && end <= r.end {
		return r.fetched, r.offset
	}
	offset := t.offset(first)
	return t.data.Slice(offset, t.offset(end)+padding), offset
}

// Read fills dst with the symbols from position pos on.
func (r *Reader) Read(dst []uint32, pos int) {
	if pos+len(dst) > r.text.length {
		panic("flat: position out of range")
	}
	for n := 0; len(dst) > 0; dst, pos = dst[n:], pos+n {
		block := pos / blockSize
		if pos%blockSize != 0 || len(dst) < batchSize {
			start, symbols := r.block(pos)
			n = copy(dst, symbols[pos-start:])
			continue
		}
		var at [streams]int
		data, offset := r.bytes(block, block+streams)
		for s := range at {
			at[s] = r.text.offset(block+s) - offset
		}
		r.decoder.decodeStreams((*[batchSize]uint32)(dst), data, at)
		n = batchSize
	}
}

// Runs yields the symbols from lo up to hi in runs, each with the position of its first symbol. A
// run is valid until the next is yielded.
func (r *Reader) Runs(lo, hi int) iter.Seq2[int, []uint32] {
	return func(yield func(int, []uint32) bool) {
		for pos := lo; pos < hi; {
			end := min(hi, pos&^(blockSize-1)+batchSize)
			if !yield(pos, r.run(pos, end)) {
				return
			}
			pos = end
		}
	}
}

// run returns up to a batch of symbols, which are valid until the next call.
func (r *Reader) run(lo, hi int) []uint32 {
	r.batch = slices.Grow(r.batch[:0], hi-lo)[:hi-lo]
	r.Read(r.batch, lo)
	return r.batch
}

// block decodes the block that holds pos. It returns the block's first position and its symbols,
// which are valid until the next use of r.
func (r *Reader) block(pos int) (start int, symbols []uint32) {
	i := pos / blockSize
	kept := &r.kept[i%2]
	symbols = kept.symbols[:min(blockSize, r.text.length-i*blockSize)]
	if kept.after != i+1 {
		kept.after = 0 // should the bytes be damaged, the symbols are not trusted again
		data, offset := r.bytes(i, i+1)
		r.decoder.decode(symbols, data, r.text.offset(i)-offset)
		kept.after = i + 1
	}
	return i * blockSize, symbols
}

// newStepper returns a stepper over the reader's text, given the kind of each symbol.
func (r *Reader) newStepper(kinds []token.Kind) index.Stepper[uint32] {
	return index.Stepper[uint32]{Read: func(pos, _ int) (int, []uint32) { return r.block(pos) }, Kinds: kinds}
}
