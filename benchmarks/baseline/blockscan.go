package baseline

import (
	"iter"

	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/rankselect"
)

// flatBlock is the number of tokens for which flat text keeps one offset. The size of an index's
// blocks is a multiple of it.
const flatBlock = 256

// A blockScan searches flat text in the blocks that an index cannot rule out. Its
// unit is the token.
type blockScan struct {
	text      *Text
	blockSize int // in tokens
	// Method is how a block is searched.
	Method flat.Method
	// mark sets the bits of the blocks that may hold a term, in a mask that is clear.
	mark func(mask []uint64, term uint32)
}

func (s *blockScan) blocks() int { return (len(s.text.Symbols) + s.blockSize - 1) / s.blockSize }

// occurrences yields each block, ascending, with each term that it has.
func (s *blockScan) occurrences() iter.Seq2[int, uint32] {
	return func(yield func(int, uint32) bool) {
		after := make([]uint32, len(s.text.Terms)) // for each term, the last block that had it, plus 1
		for block := range s.blocks() {
			for _, symbol := range s.text.Symbols[block*s.blockSize : min((block+1)*s.blockSize, len(s.text.Symbols))] {
				if term := s.text.termOf[symbol]; term != noTerm && int(after[term]) <= block {
					after[term] = uint32(block + 1)
					if !yield(block, term) {
						return
					}
				}
			}
		}
	}
}

// Locate implements [Searcher]. A phrase may have as many words as half a block has
// tokens.
func (s *blockScan) Locate(dst []uint32, words []string) []uint32 {
	terms := s.text.lookUp(words)
	if terms == nil {
		return dst
	}
	// A match either lies in one block that has all its words, or starts near the end of a block
	// whose successor has the remaining words.
	size := s.blocks()/64 + 1
	whole, ends, mask := make([]uint64, size), make([]uint64, size), make([]uint64, size+1)
	s.mark(whole, terms[0])
	copy(ends, whole)
	for _, term := range terms[1:] {
		clear(mask)
		s.mark(mask[:size], term)
		for i := range whole {
			whole[i], ends[i] = whole[i]&mask[i], ends[i]&(mask[i]|mask[i]>>1|mask[i+1]<<63)
		}
	}

	anchor := s.text.rarest(terms)
	phrase := flat.Phrase{Skipped: s.text.separators, Anchors: s.text.Terms[terms[anchor]].symbols, Before: anchor, Reach: len(terms) - 1}
	for _, term := range terms {
		phrase.Elements = append(phrase.Elements, s.text.Terms[term].symbols)
	}
	scanner, from, to := s.text.flat.Compile(phrase, s.Method).NewScanner(), 0, 0
	for _, block := range rankselect.AppendBits(nil, ends, 0) {
		lo, hi := int(block)*s.blockSize, min(int(block+1)*s.blockSize, len(s.text.Symbols))
		if whole[block/64]>>(block%64)&1 == 0 {
			lo = max(lo, hi-2*phrase.Reach)
		}
		if lo > to { // neighbours are scanned as one
			dst, from = scanner.Find(dst, from, to), lo
		}
		to = hi
	}
	return scanner.Find(dst, from, to)
}
