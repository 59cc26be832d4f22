// Package table reads and writes the parts of a segment that do not depend on its layout: its
// shape, its documents, its marks, and its data that is not text.
//
// A search finds positions, which count tokens. The tables turn a position into what a user wants
// to know. They store samples, and a reader decodes forward from the nearest sample:
//
//	documents start at tokens    0, 3, 5       token 4 is in document 1
//	marks (token, byte, line)    (0, 0, 0), (16384, 80000, 1500)
//
// To find the line of token 16,400, a reader counts the line breaks in the 16 tokens after the
// second mark, and adds 1,500. Documents are sampled likewise: every 32nd has its start stored in
// full, and the others follow from their lengths. docs/format.md gives the encodings.
package table

import (
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/store"
)

// The tags of a segment's sections. The small sections that every query reads come first in the
// file, so that one page fault brings them all in. Only a tree has the sections node, kind, line,
// dirs and tree, and only flat text has blck and flat.
const (
	TagShape       store.Tag = "shap"
	TagNodes       store.Tag = "node"
	TagKinds       store.Tag = "kind"
	TagLines       store.Tag = "line"
	TagCode        store.Tag = "code"
	TagDocuments   store.Tag = "docs"
	TagNames       store.Tag = "name"
	TagVocabulary  store.Tag = "vocb"
	TagControls    store.Tag = "ctrl"
	TagWide        store.Tag = "wide"
	TagTrigrams    store.Tag = "tgrm"
	TagMarks       store.Tag = "mark"
	TagDirectories store.Tag = "dirs"
	TagTree        store.Tag = "tree"
	TagBlocks      store.Tag = "blck"
	TagFlat        store.Tag = "flat"
	TagFences      store.Tag = "fenc"
	TagHolders     store.Tag = "hold"
	TagOrigins     store.Tag = "orig"
	TagTimes       store.Tag = "time"
	TagFrames      store.Tag = "frms"
	TagData        store.Tag = "data"
)

// A Shelf gives access to the tables and the data of a segment. They can be read even if the
// segment's code or vocabulary is damaged.
type Shelf struct {
	extent    *store.Extent
	docs      docTable
	fences    paged.Bytes // empty if the segment has none
	lastFrame frameCache
	origins   atomic.Pointer[[]originRun] // nil until they are first used
}

// NewShelf returns the shelf of the segment that an extent holds.
func NewShelf(e *store.Extent) *Shelf {
	shelf := &Shelf{extent: e, docs: docTable{e.Section(TagDocuments)}}
	if e.Has(TagFences) {
		shelf.fences = e.Section(TagFences)
	}
	return shelf
}

// Shape returns the shape that is stored in the segment itself.
func (shelf *Shelf) Shape() Shape {
	stored := Numbers(shelf.extent.Verified(TagShape))
	return stored.Shape()
}

// Extent returns the extent that holds the segment.
func (shelf *Shelf) Extent() *store.Extent { return shelf.extent }

// Sizes returns the bytes that the tables take, and the bytes that the data takes.
func (shelf *Shelf) Sizes() (tables, data int) {
	for _, tag := range [...]store.Tag{TagDocuments, TagNames, TagMarks, TagFences, TagHolders, TagOrigins, TagTimes, TagFrames} {
		tables += shelf.extent.StoredSize(tag)
	}
	return tables, shelf.extent.StoredSize(TagData)
}
