package vocab

import (
	"encoding/binary"
	"math"
)

// KeepWalking is what a visitor returns when it rules out no other word.
const KeepWalking = math.MaxInt

// Walk shows visit the words from start up to end. A visitor that returns n rules
// out the words that start with the first n bytes of its own and do not go on
// with a character beyond ASCII, which might combine with those. Walk passes over
// most of those.
func (v *Vocabulary) Walk(start, end int, visit func(symbol int, word []byte) (n int)) {
	w, text := walker{stored: newBuffer()}, newBuffer()
	for i := range w.rules {
		w.rules[i].length = KeepWalking
	}
	for symbol := start &^ (bucketSize - 1); symbol < end; {
		w.rest = v.bucket(symbol / bucketSize)
		for last := min(symbol+bucketSize, end); symbol < last; symbol++ {
			if w.skipping {
				symbol += w.skip(last - symbol)
				if symbol == last {
					break
				}
			}
			shared, own, rest := readCoded(w.rest)
			w.stored, w.rest = extend(w.stored[:shared], own), rest
			if symbol < start {
				continue
			}
			word, mark, _ := splitMarks(w.stored)
			if mark != 0 {
				text = extend(text[:0], word)
				restoreCase(text, mark)
				word = text
			}
			if n := visit(symbol, word); n < headSize && n <= len(word) {
				prefix := uint64(1)<<(8*n) - 1
				w.rules[mark], w.skipping = rule{w.head() & prefix, prefix | 0x80<<(8*n), n}, true
			}
		}
	}
}

// headSize is how many bytes of a word a rule can see.
const headSize = 8

// A rule passes over the stored forms of some length or more whose heads have certain bits.
type rule struct {
	bits, mask uint64
	length     int
}

type walker struct {
	rest   []byte // of the bucket
	stored []byte // the form of the entry before that
	// Words with one stored prefix differ in their case marks, so each last byte has its rule.
	// The one for markOdd is never set.
	rules    [markOdd + 1]rule
	skipping bool // some rule is set
}

// head returns the first bytes of the stored form, and any that are left over after it.
func (w *walker) head() uint64 { return binary.LittleEndian.Uint64(w.stored[:headSize]) }

// skip passes over up to n entries that are short and ruled out, and returns how many. It keeps
// each one's head in a register.
func (w *walker) skip(n int) (skipped int) {
	const move = 16
	data, stored, head := w.rest[:cap(w.rest)], (*[2 * move]byte)(w.stored[:2*move]), w.head()
	at, length := 0, len(w.stored)
	for ; skipped < n && at+1+move <= len(data); skipped++ {
		entry := (*[1 + move]byte)(data[at:])
		shared, own := int(entry[0]>>4), int(entry[0]&nibbleMax)
		// With no bytes of its own, an entry ends with no mark, and its first byte is none either.
		last := int(entry[own])
		mark := last & ((last - markOdd - 1) >> 8) // or 0, with no branch for capitals to mispredict
		kept := keptBytes[shared]
		head = head&kept | binary.LittleEndian.Uint64(entry[1:])*(kept+1)
		if r := &w.rules[mark&markOdd]; head&r.mask != r.bits || shared+own < r.length || max(shared, own) == nibbleMax {
			break
		}
		*(*[move]byte)(stored[shared:]) = [move]byte(entry[1:])
		at, length = at+1+own, shared+own
	}
	w.rest, w.stored = w.rest[at:], w.stored[:length]
	return skipped
}

// keptBytes[n] keeps the first n bytes of a head. Multiplying by one more shifts past them.
var keptBytes = [nibbleMax + 1]uint64{
	0, 1<<8 - 1, 1<<16 - 1, 1<<24 - 1, 1<<32 - 1, 1<<40 - 1, 1<<48 - 1, 1<<56 - 1,
	math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64,
}
