// Package segment builds and reads one segment: a run of the archive's text
// with its own vocabulary, code and tree, and tables of the documents that
// start in it and of its bytes and lines.
//
// Tokens count from 0 within the segment. A segment that starts inside a
// document starts right after a word.
//
// Reading must happen inside [store.File.Guard].
package segment

import (
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
	"github.com/wtc/wtc/wt"
)

// The sections of a segment, in file order. The small ones that every query
// reads come first, so that one page fault brings in them all.
const (
	tagCode        store.Tag = "code"
	tagNodes       store.Tag = "node"
	tagKinds       store.Tag = "kind"
	tagVocabulary  store.Tag = "vocb"
	tagDocuments   store.Tag = "docs"
	tagMarks       store.Tag = "mark"
	tagDirectories store.Tag = "dirs"
	tagTree        store.Tag = "tree"
)

// A Segment is an open segment. It is safe for concurrent use.
type Segment struct {
	Vocab *vocab.Vocabulary
	Code  *coders.Code
	Tree  *wt.Tree
	// Kinds gives, for each first byte, the kinds that its tokens may have.
	Kinds [256]token.Kind

	extent  *store.Extent
	docs    docTable
	marks   markTable
	readers sync.Pool
	words   sharedTable
}

// Load opens the segment that an extent holds.
func Load(e *store.Extent) (*Segment, error) {
	verified := func(tag store.Tag) []byte {
		section := e.Section(tag)
		e.Verify(section)
		return section
	}
	s := &Segment{extent: e, marks: markTable{e.Section(tagMarks), markSize, e}}
	s.docs = docTable{e.Section(tagDocuments), e}
	for b, kinds := range verified(tagKinds) {
		s.Kinds[b] = token.Kind(kinds)
	}
	code, err := coders.Load(verified(tagCode))
	if err != nil {
		return nil, store.Damaged(err.Error())
	}
	s.Code = code
	stored := wt.Stored{Nodes: e.Section(tagNodes), Data: e.Section(tagTree), Directories: e.Section(tagDirectories)}
	if s.Tree, err = wt.Load(code, stored, e.Verify); err != nil {
		return nil, store.Damaged(err.Error())
	}
	if s.Vocab, err = vocab.Load(e.Section(tagVocabulary), e.Verify); err != nil {
		return nil, store.Damaged(err.Error())
	}
	if s.Vocab.Len() != code.Symbols() {
		return nil, store.Damaged("a vocabulary does not fit its code")
	}
	return s, nil
}

// Len returns the number of tokens.
func (s *Segment) Len() int { return s.Tree.Len() }

// Is reports whether the token at pos, whose codeword starts with first, is of
// the given kind. It descends the tree only if that byte does not tell.
func (s *Segment) Is(kind token.Kind, pos int, first byte) bool {
	kinds := s.Kinds[first]
	return kinds&kind != 0 && (kinds == kind || s.kindAt(pos) == kind)
}

func (s *Segment) kindAt(pos int) token.Kind { return s.Vocab.Kind(s.Tree.Access(pos)) }

// Sizes are the bytes that the parts of a segment take.
type Sizes struct{ Codewords, Directories, Vocabulary, Documents, Marks int }

// Sizes returns the sizes of the segment's larger sections.
func (s *Segment) Sizes() Sizes {
	size := func(tag store.Tag) int { return len(s.extent.Section(tag)) }
	return Sizes{size(tagTree), size(tagDirectories), size(tagVocabulary), size(tagDocuments), size(tagMarks)}
}
