package tree

import (
	"context"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A phraseFinder finds where the words follow one another in a segment, from
// the rarest or by a sweep.
type phraseFinder struct {
	tree    *Index
	anchor  int
	words   []phraseWord
	docs    table.DocCursor
	sweeper *sweeper // nil unless the plan sweeps
}

type phraseWord struct {
	set *wt.Set
	// Its codewords start with the bytes of first. Those of whole end there too.
	first, whole rankselect.ByteSet
	at           int // its position in the candidate that is being checked
}

func (p *plan) newPhraseFinder() *phraseFinder {
	s := &phraseFinder{tree: p.tree, anchor: p.anchors.Words[0], words: make([]phraseWord, len(p.Words)), docs: p.tree.shelf.DocCursor()}
	for i, word := range p.Words {
		w := &s.words[i]
		w.set = p.tree.NewSet(word.Symbols)
		w.first, w.whole = w.set.FirstBytes()
	}
	if p.method == bySweep {
		s.sweeper = newSweeper(s.tree, s.words)
	}
	return s
}

func (s *phraseFinder) Find(_ context.Context, dst *index.Found, lo, hi int) {
	dst.Starts = s.appendStarts(dst.Starts, lo, hi)
}

// appendStarts appends where the words start in a row. No such row starts in the phrase's tail,
// which has too few words for one.
func (s *phraseFinder) appendStarts(dst []uint32, lo, hi int) []uint32 {
	kept, known := len(dst), s.anchor
	if s.sweeper != nil {
		dst, known = s.sweeper.candidates(dst, lo, hi), 0
	} else {
		dst = s.words[s.anchor].set.Find(dst, lo, hi)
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
		if !s.matches(pos, known) { // as most do not, which spares finding their documents
			continue
		}
		first, last := s.words[0].at, s.words[len(s.words)-1].at
		if _, _, docEnd := s.docs.Find(first); last < docEnd {
			dst[kept], kept = uint32(first), kept+1
		}
	}
	return dst[:kept]
}

// matches reports whether the phrase has its word number known at pos, in one document or
// across several. It compares all the first bytes before it descends the tree for any.
func (s *phraseFinder) matches(pos, known int) bool {
	// One separator at most lies between two words.
	lo, hi := max(0, pos-2*known), min(s.tree.Len(), pos+2*(len(s.words)-known))
	root := s.tree.Root().Slice(lo, hi)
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
