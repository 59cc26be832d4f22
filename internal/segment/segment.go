// Package segment reads one segment: a run of the archive's text with a vocabulary, a code and
// codewords of its own, tables of its documents, bytes and lines, and the data that is not text.
//
// The codewords lie in a tree or flat, and this package is the last that knows which: both are an
// [index.Index]. The packages below it are:
//
//	vocab    the vocabulary, which is searched in place
//	index    what a search may ask of either layout
//	tree     the wavelet tree's searches, and their costs
//	flat     the sequential scans
//	table    the tables and the data, which both layouts have alike
//	build    the making of a segment from text
//
// Positions count tokens from 0 within the segment. A segment that starts inside a document
// starts right after a word. Reading must happen inside [store.Set.Guard].
//
// It may use base, text, storage, coders, rankselect and wt.
package segment

import (
	"errors"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
)

// A Segment is an open segment. It is safe for concurrent use.
type Segment struct {
	index.Index
	*table.Shelf
	Vocab *vocab.Vocabulary
	Code  *coders.Code

	marks   table.Marks
	readers sync.Pool
	words   sharedTable
}

// Load opens a whole segment, given its shelf: it adds the code, the vocabulary and the codewords
// to the tables that the shelf has.
func Load(shelf *table.Shelf) (*Segment, error) {
	s := &Segment{Shelf: shelf, marks: shelf.Marks()}
	if err := s.load(); err != nil {
		return nil, store.Damaged(err.Error())
	}
	return s, nil
}

func (s *Segment) load() (err error) {
	e := s.Extent()
	s.Code, err = coders.Load(e.Verified(table.TagCode))
	if err != nil {
		return err
	}
	s.Vocab, err = vocab.Load(e.Section(table.TagVocabulary))
	if err == nil && e.Has(table.TagWide) {
		err = s.Vocab.SetWide(e.Verified(table.TagWide))
	}
	if err == nil && e.Has(table.TagTrigrams) {
		err = s.Vocab.SetTrigrams(e.Section(table.TagTrigrams))
	}
	if err != nil {
		return err
	}
	if s.Vocab.Len() != s.Code.Symbols() {
		return errors.New("a vocabulary does not fit its code")
	}
	if e.Has(table.TagFlat) {
		s.Index, err = flat.Open(s.Shelf, s.Code, s.Vocab)
	} else {
		s.Index, err = tree.Open(s.Shelf, s.Code, s.Vocab)
	}
	return err
}

// Sizes are the bytes that the parts of a segment take.
type Sizes struct {
	index.Sizes
	Vocabulary, Data int
	Saved            int // by packing, which the other sizes allow for
}

// Sizes returns the sizes of the segment's larger sections.
func (s *Segment) Sizes() Sizes {
	sizes := Sizes{Sizes: s.Index.Sizes(), Saved: s.Extent().Saved()}
	tables, data := s.Shelf.Sizes()
	sizes.Vocabulary, sizes.Tables, sizes.Data = s.Extent().StoredSize(table.TagVocabulary)+s.Extent().StoredSize(table.TagTrigrams), sizes.Tables+tables, data
	return sizes
}

// Controls returns the symbols of the separators that hold a NUL, an escape or a lone CR, ascending.
func (s *Segment) Controls() []int {
	if s.Extent().Has(table.TagControls) {
		return vocab.DecodeControls(s.Extent().Verified(table.TagControls))
	}
	return s.Vocab.FindControls()
}
