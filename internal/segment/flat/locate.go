package flat

import (
	"math/bits"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/rankselect"
)

// A locator finds the positions of a target's symbols. It is not safe for concurrent use.
type locator struct {
	*target
	*Reader
	marks, starts []uint64 // bit masks with a bit for each fetched byte
	dense         int      // how many more calls of locate will give up without trying the matcher
}

// denseRun is how many stretches of text after a dense stretch are assumed to be dense too. A
// stretch is dense if it has so many finds that decoding all of it is cheaper.
const denseRun = 7

// locate appends the positions from lo up to hi that hold a symbol of the target, leaving out some
// that the neighbouring words rule out. If the finds are so dense that decoding every block is
// cheaper, it appends nothing and reports false.
func (l *locator) locate(dst []uint32, lo, hi int) (_ []uint32, ok bool) {
	first, end := lo/blockSize, blocks(hi)
	data := l.fetch(first, end)
	if l.matcher == nil || l.dense > 0 {
		l.dense--
		return dst, false
	}
	const checkCost = 8 // the cost of checking a mark, in codewords decoded
	kept := len(dst)
	switch marks := l.mark(data, first, end); {
	case marks == 0:
		return dst, true
	case marks*checkCost > (end-first)*blockSize:
		l.dense = denseRun
		return dst, false
	case l.sync != coders.NoSync:
		dst = l.byBounds(dst, data, first)
	default:
		dst = rankselect.AppendBits(dst, l.marks, 0)
		offsets := dst[kept:]
		if !l.ends {
			offsets = slices.DeleteFunc(offsets, func(at uint32) bool { return !l.wanted(data, int(at)) })
		}
		if len(offsets) > end-first {
			l.dense = denseRun
			return dst[:kept], false
		}
		dst = l.byParsing(dst[:kept], offsets, data, first)
	}
	inside := slices.DeleteFunc(dst[kept:], func(pos uint32) bool { return int(pos) < lo || int(pos) >= hi })
	return dst[:kept+len(inside)], true
}

// mark runs the matcher on the blocks from first up to end, and counts its marks.
func (l *locator) mark(data []byte, first, end int) (n int) {
	var cuts quarters
	for i := range cuts {
		cuts[i] = l.text.offset(first+(end-first)*i/4) - l.offset
	}
	l.marks = slices.Grow(l.marks[:0], (cuts[4]+63)/64)[:(cuts[4]+63)/64]
	clear(l.marks)
	l.matcher.mark(l.marks, data, cuts)
	for _, word := range l.marks {
		n += bits.OnesCount64(word)
	}
	return n
}

// wanted reports whether the bytes at a mark are a codeword of the target, and the bytes around
// them allow any neighbours that the target must have.
func (l *locator) wanted(data []byte, at int) bool {
	symbol, _ := l.decoder.next(data, at)
	return l.has(symbol) && (l.neighbours == nil || l.neighbours.allow(data, at))
}

// byBounds appends the positions of the marks that start a codeword of the target,
// in a self-synchronising code. data starts with the given block.
func (l *locator) byBounds(dst []uint32, data []byte, block int) []uint32 {
	l.starts = l.bounds.Mask(l.starts, data[:len(data)-padding])
	pos, carry := block*blockSize, uint64(1)
	for i, starts := range l.starts {
		if l.sync == coders.StopperEnd {
			starts, carry = starts<<1|carry, starts>>63
		}
		for finds := l.marks[i] & starts; finds != 0; finds &= finds - 1 {
			if bit := bits.TrailingZeros64(finds); l.wanted(data, 64*i+bit) {
				dst = append(dst, uint32(pos+bits.OnesCount64(starts&(1<<bit-1))))
			}
		}
		pos += bits.OnesCount64(starts)
	}
	return dst
}

// byParsing appends the positions of the codewords that start at the offsets, or that end there if
// l.ends is set. It drops any other offset. It parses up to each offset from the start of that
// offset's block, or from the previous offset if that is in the same block.
func (l *locator) byParsing(dst, offsets []uint32, data []byte, block int) []uint32 {
	at, pos, past := 0, block*blockSize, 0
	if l.ends {
		past = 1
	}
	for _, offset := range offsets {
		for {
			next := l.text.offset(block+1) - l.offset
			if next > int(offset) {
				break
			}
			block++
			at, pos = next, block*blockSize
		}
		n, end := l.decoder.pass(data, at, int(offset)+past)
		at, pos = end, pos+n
		if at == int(offset)+past {
			dst = append(dst, uint32(pos-past))
		}
	}
	return dst
}

// decodeAll appends the positions from lo up to hi that hold a symbol of the target, by decoding
// every codeword. It serves where locate gives up.
func (l *locator) decodeAll(dst []uint32, lo, hi int) []uint32 {
	for pos, symbols := range l.Runs(lo, hi) {
		// Written so that it compiles without a branch, which dense finds would mispredict.
		kept, members := len(dst), l.members
		dst = slices.Grow(dst, len(symbols))[:kept+len(symbols)]
		for i, symbol := range symbols {
			dst[kept] = uint32(pos + i)
			kept += int(members[symbol/64] >> (symbol % 64) & 1)
		}
		dst = dst[:kept]
	}
	return dst
}
