// Package pattern matches one word of a query against a vocabulary. It is the
// only place where a query meets characters: the tree is asked about symbols.
package pattern

import (
	"bytes"

	"github.com/bits-and-blooms/bitset"

	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A Pattern matches whole words. It is safe for concurrent use.
type Pattern struct {
	fold        token.Fold
	folded, key []byte
}

// Literal returns the pattern of the words that equal word under fold.
func Literal(word []byte, fold token.Fold) Pattern {
	both := fold.Append(make([]byte, 0, 2*len(word)), word)
	n := len(both)
	both = token.Key.Append(both, word)
	return Pattern{fold: fold, folded: both[:n], key: both[n:]}
}

// Match reports whether p matches word.
func (p Pattern) Match(word []byte) bool {
	var buf [64]byte
	return bytes.Equal(p.fold.Append(buf[:0], word), p.folded)
}

// A Set is the symbols that a pattern matches in one vocabulary. It has bits
// only for the ranges that the search could not rule out.
type Set []candidates

type candidates struct {
	start   int
	matches *bitset.BitSet
}

// Find returns the words of a vocabulary that p matches.
func (p Pattern) Find(r *vocab.Reader) Set {
	var set Set
	for _, g := range r.Groups() {
		if g.Kind != token.Word {
			continue
		}
		start, end := r.WithKey(g, p.key)
		var matches *bitset.BitSet
		for symbol := start; symbol < end; symbol++ {
			if !p.Match(r.Entry(symbol).Text) {
				continue
			}
			if matches == nil {
				matches = bitset.New(uint(end - start))
				set = append(set, candidates{start, matches})
			}
			matches.Set(uint(symbol - start))
		}
	}
	return set
}

// Symbols returns the members of s, ascending.
func (s Set) Symbols() []int {
	var symbols []int
	for _, c := range s {
		for i := range c.matches.EachSet() {
			symbols = append(symbols, c.start+int(i))
		}
	}
	return symbols
}
