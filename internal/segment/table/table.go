// Package table reads and writes the parts of a segment that do not depend on its layout: its
// shape, its documents, its marks, and its data that is not text.
package table

import "github.com/wtc/wtc/internal/store"

// The sections of a segment, in file order. The small ones that every query
// reads come first, so that one page fault brings in them all. A tree has the sections
// node, kind, dirs and tree, and flat text has blck and flat.
const (
	TagShape       store.Tag = "shap"
	TagNodes       store.Tag = "node"
	TagKinds       store.Tag = "kind"
	TagCode        store.Tag = "code"
	TagDocuments   store.Tag = "docs"
	TagNames       store.Tag = "name"
	TagVocabulary  store.Tag = "vocb"
	TagMarks       store.Tag = "mark"
	TagDirectories store.Tag = "dirs"
	TagTree        store.Tag = "tree"
	TagBlocks      store.Tag = "blck"
	TagFlat        store.Tag = "flat"
	TagFrames      store.Tag = "frms"
	TagData        store.Tag = "data"
)

// A Shelf is the documents and the data of a segment. They can be read even if its
// code or vocabulary cannot.
type Shelf struct {
	extent    *store.Extent
	docs      docTable
	lastFrame frameCache
}

// NewShelf returns the shelf of the segment that an extent holds.
func NewShelf(e *store.Extent) *Shelf {
	return &Shelf{extent: e, docs: docTable{e.Section(TagDocuments), e}}
}

// Shape returns what the segment says of itself.
func (shelf *Shelf) Shape() Shape {
	stored := Numbers(shelf.extent.Verified(TagShape))
	return stored.Shape()
}

// Extent returns the extent that holds the segment.
func (shelf *Shelf) Extent() *store.Extent { return shelf.extent }

// Sizes returns the bytes that the tables take, and the bytes that the data takes.
func (shelf *Shelf) Sizes() (tables, data int) {
	for _, tag := range [...]store.Tag{TagDocuments, TagNames, TagMarks, TagFrames} {
		section, _ := shelf.extent.Lookup(tag)
		tables += len(section)
	}
	frames, _ := shelf.extent.Lookup(TagData)
	return tables, len(frames)
}
