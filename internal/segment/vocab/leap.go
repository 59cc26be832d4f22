package vocab

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

// Words are sorted by key, so if two buckets start with the same letters, so do the keys of all the words
// between them. A walk that has no use for those letters can leap over the buckets without reading them. That
// holds only for words in ASCII, whose keys are their own letters: the key "ss" may also be the one letter
// "ß". So a segment lists its wide buckets, which are those that hold a byte beyond ASCII, and a walk reads
// every one of those.

// wideBuckets is the stored list: a little-endian uint64 for each 64 buckets, with a bit set for each wide
// one. It is empty if the segment does not say, and then any bucket may be wide.
type wideBuckets []byte

// wideSize returns the length of the list for a vocabulary of so many entries.
func wideSize(entries int) int { return (buckets(entries) + 63) / 64 * 8 }

// note marks a symbol's bucket as wide if the symbol's text has a byte beyond ASCII.
func (w wideBuckets) note(symbol int, text []byte) {
	if slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		w[symbol/BucketSize/8] |= 1 << (symbol / BucketSize % 8)
	}
}

// first returns the first wide bucket from lo up to hi, or hi if there is none.
func (w wideBuckets) first(lo, hi int) int {
	for ; lo < hi && len(w) > 0; lo = lo&^63 + 64 {
		if later := binary.LittleEndian.Uint64(w[lo/64*8:]) >> (lo % 64); later != 0 {
			return min(lo+bits.TrailingZeros64(later), hi)
		}
	}
	return min(lo, hi)
}

// EncodeWide returns the stored list of the wide buckets. symbols has the symbol of each entry.
func EncodeWide(entries []Entry, symbols []uint32) []byte {
	w := make(wideBuckets, wideSize(len(entries)))
	for i, e := range entries {
		w.note(int(symbols[i]), e.Text)
	}
	return w
}

// SetWide gives the vocabulary the list that [EncodeWide] stored, before the vocabulary is first used.
func (v *Vocabulary) SetWide(stored []byte) error {
	if len(stored) != wideSize(v.Len()) {
		return errLayout
	}
	v.wide = stored
	return nil
}

// WideHolds reports whether the list of wide buckets, if there is one, is what the entries give.
func (v *Vocabulary) WideHolds() bool {
	if len(v.wide) == 0 {
		return true
	}
	w, r := make(wideBuckets, len(v.wide)), v.NewReader()
	for symbol := range v.Len() {
		w.note(symbol, r.Entry(symbol).Text)
	}
	return slices.Equal(w, v.wide)
}

// A Refuser is given a prefix of ASCII characters. It returns n if no word is wanted that is in ASCII and starts
// with prefix[:n], ignoring case. Otherwise it returns [KeepWalking].
type Refuser func(prefix []byte) (n int)

// leap returns the first bucket from lo on that a walk has to read. The buckets from lo to last must start
// with words of one group.
func (v *Vocabulary) leap(lo, last int, refuse Refuser) int {
	if v.wide.first(lo, lo+1) == lo {
		return lo
	}
	prefix := v.firstWord(lo)
	prefix = prefix[:sharedLetters(prefix, v.firstWord(lo+1))]
	n := refuse(prefix)
	if n > len(prefix) {
		return lo
	}
	// Gallop to a bucket that still starts with the refused letters, and whose successor does not.
	differs := func(bucket int) bool { return sharedLetters(prefix[:n], v.firstWord(bucket)) < n }
	hi, step := lo+1, 1
	for ; hi+step <= last && !differs(hi+step); step *= 2 {
		hi += step
	}
	hi += sort.Search(min(step-1, last-hi), func(i int) bool { return differs(hi + 1 + i) })
	return v.wide.first(lo, hi)
}

// firstWord returns the stored form of a bucket's first entry.
func (v *Vocabulary) firstWord(bucket int) []byte {
	_, stored, _ := readCoded(v.bucket(bucket))
	return stored
}

// sharedLetters returns how many ASCII characters two stored words start with that are the same but for case.
func sharedLetters(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[n] > markOdd && a[n] < utf8.RuneSelf && token.Lower(a[n]) == token.Lower(b[n]) {
		n++
	}
	return n
}
