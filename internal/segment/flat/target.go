package flat

import (
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/rankselect"
)

// A target is a set of symbols that is looked for without decoding.
type target struct {
	members []uint64 // a bit for each symbol
	matcher matcher  // nil if the symbols can be found only by decoding
	// ends says that the matcher marks exactly the last bytes of the target's codewords. Otherwise
	// it marks each place that has the first two bytes of such a codeword, even in the middle of
	// another codeword.
	ends bool
	// sync says how a mark is shown to start a codeword. With coders.NoSync that takes parsing.
	// Otherwise each codeword has exactly one byte that is in the set bounds: its first or its
	// last.
	sync   coders.Sync
	bounds rankselect.ByteSet

	neighbours *neighbours // nil unless the target is the anchor of a plain phrase
}

// A matcher finds candidates for a target's codewords in data, and sets their bits in marks. marks
// starts out clear, and has a bit for each byte of data before the last cut.
type matcher interface {
	mark(marks []uint64, data []byte, cuts quarters)
}

// quarters divide some bytes into four parts, each of which starts with a codeword. They are the
// offsets of the four starts and of the end.
type quarters [5]int

func newTarget(code *coders.Code, symbols []int, method Method) *target {
	t := &target{members: make([]uint64, code.Symbols()/64+1)}
	words := make([][]byte, len(symbols))
	for i, symbol := range symbols {
		words[i] = code.Append(nil, symbol)
		setBit(t.members, symbol)
	}
	switch method {
	case Sunday:
		t.matcher, t.sync = newSunday(words), code.Coder().Sync()
	case Filter:
		t.matcher = newSunday(words)
	case Vector:
		t.matcher, t.sync = newVector(words), code.Coder().Sync()
	case ShiftOr:
		if w, ok := newWalker(code, t.has); ok {
			t.matcher, t.ends = w, true
		}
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

func setBit(mask []uint64, i int) { mask[i/64] |= 1 << (i % 64) }
