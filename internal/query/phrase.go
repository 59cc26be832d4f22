package query

import (
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A phraseSearch finds where the elements follow one another in a segment, from
// the rarest or by a sweep.
type phraseSearch struct {
	tree    *segment.Tree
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

func (p *plan) newPhraseSearch() *phraseSearch {
	s := &phraseSearch{tree: p.segment.Tree, anchor: p.anchors[0], words: make([]phraseWord, len(p.elements)), docs: p.segment.DocCursor()}
	for i, element := range p.elements {
		e := &s.words[i]
		e.set = p.segment.Tree.NewSet(element.symbols)
		e.first, e.whole = e.set.FirstBytes()
	}
	if p.method == bySweep {
		s.sweeper = newSweeper(s.tree, s.words)
	}
	return s
}

// Find implements [source]. Its starts are those of the words in a row.
func (s *phraseSearch) Find(dst []uint32, lo, hi int) []uint32 {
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

// matches reports whether the phrase has element known at pos, in one document or
// across several. It compares all the first bytes before it descends the tree for any.
func (s *phraseSearch) matches(pos, known int) bool {
	// One separator at most lies between two words.
	lo, hi := max(0, pos-2*known), min(s.tree.Len(), pos+2*(len(s.words)-known))
	root := s.tree.Root().Slice(lo, hi)
	s.words[known].at = pos
	for _, step := range [...]int{1, -1} {
		for i, at := known+step, pos+step; 0 <= i && i < len(s.words); i, at = i+step, at+step {
			if lo <= at && at < hi && !s.tree.Is(token.Word, at, root[at-lo]) {
				at += step
			}
			if at < lo || at >= hi || !s.words[i].first.Has(root[at-lo]) {
				return false
			}
			s.words[i].at = at
		}
	}
	for i := range s.words {
		e := &s.words[i]
		found := i == known && s.sweeper == nil
		if !found && !e.whole.Has(root[e.at-lo]) && !e.set.Contains(e.at) {
			return false
		}
	}
	return true
}
