package vocab

import (
	"encoding/binary"
	"math"
)

// KeepWalking is what a visitor returns when it rules out no other word.
const KeepWalking = math.MaxInt

// Walk calls visit for the words whose symbols are from start up to end, in order.
//
// By returning n, visit rules out the words that start with the same n bytes as the word that it
// was given. A word in which a character beyond ASCII follows those bytes is not ruled out, since
// that character might combine with them. Walk skips most of the words that are ruled out, but may
// still visit some. It asks refuse about whole runs of buckets, and skips those too. The words must be of
// one group.
func (v *Vocabulary) Walk(start, end int, refuse Refuser, visit func(symbol int, word []byte) (n int)) {
	w, text := walker{stored: newBuffer()}, newBuffer()
	for i := range w.rules {
		w.rules[i].length = KeepWalking
	}
	for symbol := start &^ (BucketSize - 1); symbol < end; {
		if bucket, last := symbol/BucketSize, (end-1)/BucketSize; symbol >= start && bucket < last {
			symbol = v.leap(bucket, last, refuse) * BucketSize
		}
		w.rest = v.bucket(symbol / BucketSize)
		for last := min(symbol+BucketSize, end); symbol < last; symbol++ {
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

// headSize is the length of a head: the first bytes of a stored form, which are all that a rule can
// test.
const headSize = 8

// A rule describes stored forms that Walk may skip: those that are at least length bytes long, and
// for which head&mask equals bits.
type rule struct {
	bits, mask uint64
	length     int
}

// A walker is the state of one Walk.
type walker struct {
	rest   []byte // the unread bytes of the bucket
	stored []byte // the stored form of the entry just before rest
	// Words that share a stored prefix may differ in case, so there is a rule for each mark that a
	// stored form can end with, and rule 0 for no mark. The rule for markOdd is never set.
	rules    [markOdd + 1]rule
	skipping bool // some rule is set
}

// head returns the first headSize bytes of the stored form. If the form is shorter, the remaining
// bytes are whatever the buffer held before.
func (w *walker) head() uint64 { return binary.LittleEndian.Uint64(w.stored[:headSize]) }

// skip passes over up to n entries that are ruled out, and returns how many it passed. It stops at
// an entry that is too long for its first byte to give its lengths. For speed, it keeps the current
// entry's head in a register.
func (w *walker) skip(n int) (skipped int) {
	const move = 16
	data, stored, head := w.rest[:cap(w.rest)], (*[2 * move]byte)(w.stored[:2*move]), w.head()
	at, length := 0, len(w.stored)
	for ; skipped < n && at+1+move <= len(data); skipped++ {
		entry := (*[1 + move]byte)(data[at:])
		shared, own := int(entry[0]>>4), int(entry[0]&nibbleMax)
		// last is the entry's last byte, which may be a mark. Within a group, an entry that has no
		// bytes of its own does not end with a mark. last is then the byte of lengths, which is at
		// least 16 and so is not taken for a mark.
		last := int(entry[own])
		mark := last & ((last - markOdd - 1) >> 8) // last if it is a mark, else 0; a branch would mispredict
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

// keptBytes[n] is the mask that keeps the first n bytes of a head. Multiplying by keptBytes[n]+1
// shifts a number past those bytes.
var keptBytes = [nibbleMax + 1]uint64{
	0, 1<<8 - 1, 1<<16 - 1, 1<<24 - 1, 1<<32 - 1, 1<<40 - 1, 1<<48 - 1, 1<<56 - 1,
	math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64,
}
