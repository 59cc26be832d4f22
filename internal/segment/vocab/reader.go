package vocab

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

// A Reader decodes entries, most cheaply in ascending order. It is not safe for
// concurrent use.
type Reader struct {
	*Vocabulary
	group  Group  // the group of the last entry that was read
	next   int    // the symbol that rest starts with
	rest   []byte // the unread bytes of the current bucket
	stored []byte // the stored form of symbol next-1
	text   []byte
	rule   token.Rule // of the search that is under way
	key    []byte
}

// NewReader returns a reader of v.
func (v *Vocabulary) NewReader() *Reader {
	return &Reader{Vocabulary: v, stored: newBuffer(), text: newBuffer()}
}

// seek returns the stored form of symbol.
func (r *Reader) seek(symbol int) []byte {
	next, rest, stored := r.next, r.rest, r.stored
	r.next = 0 // if a damaged bucket panics below, the next seek starts afresh
	if first := symbol &^ (BucketSize - 1); next <= first || next > symbol+1 {
		next, rest = first, r.bucket(symbol/BucketSize)
	}
	for ; next <= symbol; next++ {
		var shared int
		var own []byte
		shared, own, rest = readCoded(rest)
		stored = extend(stored[:shared], own)
	}
	r.next, r.rest, r.stored = next, rest, stored
	return stored
}

// Entry returns the entry of a symbol. Its text is valid until the next call.
func (r *Reader) Entry(symbol int) Entry {
	if symbol < r.group.Start || symbol >= r.group.End {
		r.group = r.groupOf(symbol)
	}
	e := Entry{Kind: r.group.Kind, Text: r.seek(symbol)}
	if e.Kind != token.Word {
		return e
	}
	var caseMark byte
	e.Text, caseMark, e.Odd = splitMarks(e.Text)
	if caseMark != 0 {
		r.text = extend(r.text[:0], e.Text)
		restoreCase(r.text, caseMark)
		e.Text = r.text
	}
	return e
}

// WithKey returns the range of the words in group g whose [token.Key] is key. rule must be the one under
// which the vocabulary was sorted.
func (r *Reader) WithKey(g Group, rule token.Rule, key []byte) (start, end int) {
	r.rule = rule
	start = r.search(g, key)
	for end = start; end < g.End && r.compare(r.seek(end), key) == 0; {
		end++
	}
	return start, end
}

// WithPrefix is like [Reader.WithKey] for the words whose key starts with prefix.
func (r *Reader) WithPrefix(g Group, rule token.Rule, prefix []byte) (start, end int) {
	const aboveUTF8 = 0xff
	r.rule = rule
	return r.search(g, prefix), r.search(g, append(slices.Clip(prefix), aboveUTF8))
}

// search returns the symbol of the first word in group g whose key is not below key, or g.End if
// there is none.
func (r *Reader) search(g Group, key []byte) int {
	// Find the last bucket that starts inside the group with a smaller key.
	lo, hi := g.Start/BucketSize, (g.End-1)/BucketSize
	for lo < hi {
		mid := (lo + hi + 1) / 2
		if _, head, _ := readCoded(r.bucket(mid)); r.compare(head, key) < 0 {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	symbol := max(g.Start, lo*BucketSize)
	for symbol < g.End && r.compare(r.seek(symbol), key) < 0 {
		symbol++
	}
	return symbol
}

// compare returns -1, 0 or 1 as the key of a word is below, equal to or above key. The word is
// given in its stored form.
func (r *Reader) compare(stored, key []byte) int {
	for i, b := range stored {
		switch {
		case b >= utf8.RuneSelf:
			bare, _, _ := splitMarks(stored[i:])
			r.key = r.rule.Fold(token.Key).Append(r.key[:0], bare)
			return bytes.Compare(r.key, key[i:])
		case b <= markOdd:
			return cmp.Compare(i, len(key))
		case i == len(key):
			return 1
		case token.Lower(b) != key[i]:
			return cmp.Compare(token.Lower(b), key[i])
		}
	}
	return cmp.Compare(len(stored), len(key))
}
