package build

import (
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// The classes of tokens. A Huffman code gives each class first bytes of its own, so the root of a tree
// tells words from separators, and tells the number of line breaks in nearly all separators.
const (
	words = iota
	noLineBreak
	oneLineBreak
	twoLineBreaks
	moreLineBreaks
	classCount
)

// assignCode makes the code for a segment's entries, which have the given counts. order is their
// [vocab.SearchOrder], and entry order[i] gets the symbol symbols[i]. described is indexed by symbol.
func assignCode(coder coders.Coder, entries []vocab.Entry, counts, order []uint32) (code *coders.Code, symbols []uint32, described []tree.Symbol) {
	var freqs [classCount][]uint32
	var members [classCount][]uint32 // indexes in order
	lineBreaks := make([]byte, len(order))
	for i, id := range order {
		class := words
		if e := &entries[id]; e.Kind != token.Word {
			lineBreaks[i] = byte(min(token.LineBreaks(e.Text), tree.ManyLines))
			class = min(noLineBreak+int(lineBreaks[i]), moreLineBreaks)
		}
		freqs[class], members[class] = append(freqs[class], counts[id]), append(members[class], uint32(i))
	}
	code, byClass := coder.Assign(freqs[:]...)
	symbols, described = make([]uint32, len(order)), make([]tree.Symbol, len(order))
	for at, i := range slices.Concat(members[:]...) {
		symbols[i] = byClass[at]
		described[symbols[i]] = tree.Symbol{Kind: entries[order[i]].Kind, LineBreaks: lineBreaks[i]}
	}
	return code, symbols, described
}
