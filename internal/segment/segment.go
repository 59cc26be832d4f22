// Package segment builds and reads one segment: a run of the archive's text
// with its own vocabulary, code and codewords, tables of the documents that start
// in it and of its bytes and lines, and a run of the data that is not text.
//
// Tokens count from 0 within the segment. A segment that starts inside a
// document starts right after a word.
//
// The codewords lie in a tree or flat. A [Reader] reads both alike; only a search
// needs to know which.
//
// Reading must happen inside [store.Set.Guard].
package segment

import (
	"errors"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A Segment is an open segment. It is safe for concurrent use.
type Segment struct {
	Vocab *vocab.Vocabulary
	Code  *coders.Code
	// One of these is nil.
	Tree *Tree
	Flat *Flat

	layout
	*table.Shelf
	extent  *store.Extent
	marks   table.Marks
	readers sync.Pool
	words   sharedTable
}

// A layout is a [Tree] or a [Flat].
type layout interface {
	// Len returns the number of tokens.
	Len() int
	// AddCounts adds to counts, which is indexed by symbol, how often each occurs
	// from lo up to hi.
	AddCounts(counts []uint32, lo, hi int)

	newDecoder(entries *vocab.Reader) decoder
	sizes(e *store.Extent) Sizes
}

// A decoder reads a layout on one goroutine.
type decoder interface {
	// Read fills dst with the symbols from pos on.
	Read(dst []uint32, pos int)
	// pass is [Reader.Pass].
	pass(kind token.Kind, n, pos, limit int) (last, found int)
	// breaks returns the number of line breaks in the tokens from lo up to hi.
	breaks(lo, hi int) int
}

// Load opens the rest of the segment whose tables are on a shelf.
func Load(shelf *table.Shelf) (*Segment, error) {
	s := &Segment{Shelf: shelf, extent: shelf.Extent(), marks: shelf.Marks()}
	if err := s.load(); err != nil {
		return nil, store.Damaged(err.Error())
	}
	return s, nil
}

func (s *Segment) load() (err error) {
	e := s.extent
	if s.Code, err = coders.Load(e.Verified(table.TagCode)); err != nil {
		return err
	}
	if s.Vocab, err = vocab.Load(e.Section(table.TagVocabulary), e.Verify); err != nil {
		return err
	}
	if s.Vocab.Len() != s.Code.Symbols() {
		return errors.New("a vocabulary does not fit its code")
	}
	if _, isFlat := e.Lookup(table.TagFlat); isFlat {
		s.Flat, err = loadFlat(e, s.Code, s.Vocab)
		s.layout = s.Flat
	} else {
		s.Tree, err = loadTree(e, s.Code, s.Vocab)
		s.layout = s.Tree
	}
	return err
}

// Sizes are the bytes that the parts of a segment take.
type Sizes struct{ Codewords, Directories, Vocabulary, Tables, Data int }

// Sizes returns the sizes of the segment's larger sections.
func (s *Segment) Sizes() Sizes {
	sizes := s.sizes(s.extent)
	tables, data := s.Shelf.Sizes()
	sizes.Vocabulary, sizes.Tables, sizes.Data = len(s.extent.Section(table.TagVocabulary)), sizes.Tables+tables, data
	return sizes
}
