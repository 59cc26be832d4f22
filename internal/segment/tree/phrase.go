package tree

import (
	"context"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A phraseFinder finds the places where the words of a phrase follow one another. Its candidates are the
// occurrences of the rarest word, or else come from a sweep of the root.
type phraseFinder struct {
	tree    *Index
	anchor  int // the index of the rarest word
	words   []phraseWord
	docs    table.DocCursor
	sweeper *sweeper     // nil unless the plan sweeps
	blocks  *blockFilter // nil unless the root comes in pages
}

// A phraseWord is one word set of the phrase.
type phraseWord struct {
	set *wt.Set
	// first is the bytes that the set's codewords start with. whole is those of them that are a whole
	// codeword, so that finding one in the root needs no descent.
	first, whole rankselect.ByteSet
	at           int // the word's position in the candidate that is being checked
}

func (p *plan) newPhraseFinder() *phraseFinder {
	s := &phraseFinder{tree: p.tree, anchor: p.anchors.Words[0], words: make([]phraseWord, len(p.Words)), docs: p.tree.shelf.DocCursor()}
	for i, word := range p.Words {
		w := &s.words[i]
		w.set = p.tree.NewSet(word.Symbols)
		w.first, w.whole = w.set.FirstBytes()
	}
	if p.method == bySweep {
		s.sweeper, s.blocks = newSweeper(s.tree, s.words), p.newBlockFilter(0, false)
	} else {
		s.blocks = p.newBlockFilter(s.anchor, true)
	}
	return s
}

func (s *phraseFinder) Find(_ context.Context, dst *index.Found, lo, hi int) {
	dst.Starts = s.appendStarts(dst.Starts, lo, hi)
}

// appendStarts appends the start of each match whose candidate lies from lo up to hi. It need not look
// out for the phrase's Tail, because too few words follow the tail for a match to fit.
func (s *phraseFinder) appendStarts(dst []uint32, lo, hi int) []uint32 {
	kept, known := len(dst), s.anchor
	switch {
	case s.sweeper != nil && s.blocks != nil:
		for from, to := range s.blocks.runs(lo, hi) {
			dst = s.sweeper.candidates(dst, from, to)
		}
	case s.sweeper != nil:
		dst = s.sweeper.candidates(dst, lo, hi)
	case s.blocks != nil:
		dst = s.words[s.anchor].set.FindInBlocks(dst, lo, hi, s.blocks.keeps)
	default:
		dst = s.words[s.anchor].set.Find(dst, lo, hi)
	}
	if s.sweeper != nil {
		known = 0
	}
	sure := s.sweeper != nil && s.sweeper.exact
	for _, candidate := range dst[kept:] {
		pos := int(candidate)
		if sure {
			if _, _, docEnd := s.docs.Find(pos); pos+2*len(s.words) <= docEnd {
				dst[kept], kept = candidate, kept+1
				continue
			}
		}
		if !s.matches(pos, known) { // most candidates fail here, before their documents are looked up
			continue
		}
		first, last := s.words[0].at, s.words[len(s.words)-1].at
		if _, _, docEnd := s.docs.Find(first); last < docEnd {
			dst[kept], kept = uint32(first), kept+1
		}
	}
	return dst[:kept]
}

// matches reports whether the phrase occurs with its word number known at pos, ignoring the borders of
// documents. It leaves each word's position in s.words. It compares the first bytes of all the words
// before it descends the tree to compare any word in full.
func (s *phraseFinder) matches(pos, known int) bool {
	// One separator at most lies between two words.
	lo, hi := max(0, pos-2*known), min(s.tree.Len(), pos+2*(len(s.words)-known))
	root := s.tree.root.Slice(lo, hi)
	s.words[known].at = pos
	for _, step := range [...]int{1, -1} {
		for i, at := known+step, pos+step; 0 <= i && i < len(s.words); i, at = i+step, at+step {
			if lo <= at && at < hi && !s.tree.isWord(at, root[at-lo]) {
				at += step
			}
			if at < lo || at >= hi || !s.words[i].first.Has(root[at-lo]) {
				return false
			}
			s.words[i].at = at
		}
	}
	for i := range s.words {
		w := &s.words[i]
		found := i == known && s.sweeper == nil
		if !found && !w.whole.Has(root[w.at-lo]) && !w.set.Contains(w.at) {
			return false
		}
	}
	return true
}
