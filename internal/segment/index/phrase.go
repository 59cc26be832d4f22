package index

import (
	"cmp"
	"slices"
)

// A WordSet is the symbols that can stand for one word of a phrase.
type WordSet struct {
	Symbols []int // ascending
	// Hits is how often the symbols occur. Where the index has no counts it is a guess, which is
	// 0 only if there is no symbol.
	Hits int
	// Shortest is set only where the index has no counts. It is the length of the shortest codeword of
	// any of the symbols. A longer codeword means a rarer word.
	Shortest int
}

// A Phrase is a row of word sets, and how closely the text must follow it.
type Phrase struct {
	Words []WordSet
	// Stopwords are the symbols that a match passes over, as it does separators. They ascend.
	Stopwords []int

	WordErrors int // words that may be inserted, missing or replaced
	Slop       int // words that may be inserted besides
	AnyOrder   bool
	// Missing is how many of the word sets may have no symbol in a match. It is more than WordErrors if
	// the sets leave out the spellings that have errors.
	Missing int
	// Loose says that a match need not be exactly one symbol of each set, in a row.
	Loose bool
	// Verified says that the caller checks each place against the text, so the index may also give
	// places that are not matches. A loose phrase of several words must be verified.
	Verified bool

	// Tail is the position from which on a match may end in the next segment. The caller looks for
	// those matches itself, and a finder leaves out a phrase of several words that starts there.
	Tail int
	Scan Scan
}

// Reach returns the most words that a match can have after its first word, not counting stop words, for
// a phrase of so many words. A match of a one-word phrase is always that one word.
func Reach(words, slop, wordErrors int) int {
	if words < 2 {
		return 0
	}
	return words - 1 + slop + wordErrors
}

// Reach returns the phrase's [Reach].
func (p *Phrase) Reach() int { return Reach(len(p.Words), p.Slop, p.WordErrors) }

// Anchors are the words of a phrase that a search starts from. Every match has at least one of them.
type Anchors struct {
	Words []int // indexes of [Phrase].Words, from the rarest
	Hits  int   // the sum of their hits
}

// PickAnchors returns the rarest words of the phrase. It takes one more word than a match can lack, so
// that every match has at least one of them.
func (p *Phrase) PickAnchors() Anchors {
	order := make([]int, len(p.Words))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := &p.Words[i], &p.Words[j]
		return cmp.Or(cmp.Compare(b.Shortest, a.Shortest), cmp.Compare(a.Hits, b.Hits))
	})
	anchors := Anchors{Words: order[:min(p.Missing+1, len(order))]}
	for _, i := range anchors.Words {
		anchors.Hits += p.Words[i].Hits
	}
	return anchors
}

// SymbolsOf returns the symbols of all the anchors.
func (p *Phrase) SymbolsOf(anchors Anchors) (symbols []int) {
	for _, i := range anchors.Words {
		symbols = append(symbols, p.Words[i].Symbols...)
	}
	return symbols
}

// Sides returns the most words that a match can have before any one of the anchors, and the most that it
// can have after one.
func (p *Phrase) Sides(anchors Anchors) (before, after int) {
	reach := p.Reach()
	switch {
	case p.AnyOrder:
		return reach, reach
	case len(anchors.Words) == 1 && anchors.Words[0] == 0:
		return 0, reach
	default:
		return reach - (len(p.Words) - 1 - slices.Max(anchors.Words)), reach - slices.Min(anchors.Words)
	}
}
