package flat

import (
	"math/bits"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/rankselect"
)

// A target is a set of symbols whose codewords are searched for directly.
type target struct {
	matcher matcher
	members []uint64 // a bit for each symbol
	// sync is how a find is shown to start a codeword. Unless that is by parsing,
	// each codeword has exactly one byte in bounds.
	sync   coders.Sync
	bounds rankselect.ByteSet
}

func newTarget(code *coders.Code, symbols []int, method Method) *target {
	t := &target{members: make([]uint64, code.Symbols()/64+1), sync: code.Coder().Sync()}
	words := make([][]byte, len(symbols))
	for i, symbol := range symbols {
		words[i] = code.Append(nil, symbol)
		setBit(t.members, symbol)
	}
	if method == Vector {
		t.matcher = newVector(words)
	} else {
		t.matcher = newSunday(words)
	}
	if method == Filter {
		t.sync = coders.NoSync
	}
	from, to := 0, code.Node(0).Stoppers
	if t.sync == coders.TaggedStart {
		from, to = int(code.Tag()), 256
	}
	for b := from; b < to; b++ {
		t.bounds.Add(byte(b))
	}
	return t
}

func (t *target) has(symbol uint32) bool {
	return int(symbol/64) < len(t.members) && t.members[symbol/64]>>(symbol%64)&1 != 0
}

// A locator finds a target. It is not safe for concurrent use.
type locator struct {
	*target
	*Reader
	marks, starts []uint64
}

// locate appends the positions from lo up to hi that hold a symbol of the target.
func (l *locator) locate(dst []uint32, lo, hi int) []uint32 {
	first, end := lo/blockSize, blocks(hi)
	data := l.fetch(first, end)
	n := len(data) - padding
	l.marks = slices.Grow(l.marks[:0], (n+63)/64)[:(n+63)/64]
	clear(l.marks)
	l.matcher.mark(l.marks, data, n)

	// Where finds are dense, decoding every block costs less than seeing to each.
	const checkCost = 8 // in codewords decoded
	kept, finds := len(dst), 0
	for _, word := range l.marks {
		finds += bits.OnesCount64(word)
	}
	switch {
	case finds == 0:
		return dst
	case finds*checkCost > hi-lo:
		return l.decodeAll(dst, lo, hi)
	case l.sync != coders.NoSync:
		dst = l.byBounds(dst, data, first)
	default:
		dst = rankselect.AppendBits(dst, l.marks, 0)
		offsets := slices.DeleteFunc(dst[kept:], func(at uint32) bool { return !l.has(l.decoder.symbolAt(data, int(at))) })
		if len(offsets) > end-first {
			return l.decodeAll(dst[:kept], lo, hi)
		}
		dst = l.byParsing(dst[:kept], offsets, data, first)
	}
	inside := slices.DeleteFunc(dst[kept:], func(pos uint32) bool { return int(pos) < lo || int(pos) >= hi })
	return dst[:kept+len(inside)]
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
			if bit := bits.TrailingZeros64(finds); l.has(l.decoder.symbolAt(data, 64*i+bit)) {
				dst = append(dst, uint32(pos+bits.OnesCount64(starts&(1<<bit-1))))
			}
		}
		pos += bits.OnesCount64(starts)
	}
	return dst
}

// byParsing appends the positions of those offsets that start a codeword. It parses
// to each from the start of its block, or from the one before if that is nearer.
func (l *locator) byParsing(dst, offsets []uint32, data []byte, block int) []uint32 {
	at, pos := 0, block*blockSize
	for _, offset := range offsets {
		for {
			next := l.text.offset(block+1) - l.offset
			if next > int(offset) {
				break
			}
			block++
			at, pos = next, block*blockSize
		}
		n, end := l.decoder.pass(data, at, int(offset))
		if at, pos = end, pos+n; at == int(offset) {
			dst = append(dst, uint32(pos))
		}
	}
	return dst
}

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
