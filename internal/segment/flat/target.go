package flat

import (
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/rankselect"
)

// A target is a set of symbols that is looked for without decoding.
type target struct {
	members []uint64 // a bit for each symbol
	matcher matcher  // nil if there is none for it but decoding
	// ends says that the matcher marks exactly the codewords' last bytes. Otherwise
	// it marks where their first two are, which may be anywhere in a codeword.
	ends bool
	// sync is how a mark is shown to start a codeword. Unless that is by parsing,
	// each codeword has exactly one byte in bounds.
	sync   coders.Sync
	bounds rankselect.ByteSet

	neighbours *neighbours // nil unless it is the anchor of a plain phrase
}

// A matcher sets bits of marks, which is clear and has one for each byte of data
// before the last cut.
type matcher interface {
	mark(marks []uint64, data []byte, cuts quarters)
}

// quarters are where four parts of some bytes start, each with a codeword, and
// where the last one ends.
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
