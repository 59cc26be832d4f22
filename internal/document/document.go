// Package document says what a document is: its name, its kind and its mode, and the edges
// between which its contents lie. Every layer above the file uses these types.
package document

import (
	"cmp"
	"io/fs"
	"time"
)

// A Kind is what sort of document one is.
type Kind uint8

// The kinds of document. A document has text, which is searched, and data, which is not.
const (
	// TextFile has text in UTF-8. Its data, if it has any, is the recipe that turns
	// the text back into the file, or for a record the rest of its line.
	TextFile Kind = iota
	// BinaryFile has only data.
	BinaryFile
	// Link and Folder have neither.
	Link
	Folder

	// Kinds is the number of kinds.
	Kinds
)

// ModeBits are the bits of a mode that are kept.
const ModeBits = fs.ModePerm | fs.ModeSetuid | fs.ModeSetgid | fs.ModeSticky

// Meta is what is kept of a document besides its contents.
type Meta struct {
	Name    string
	Kind    Kind
	Mode    fs.FileMode // of ModeBits
	ModTime time.Time   // zero if it has none
	Target  string      // of a link
	Source  string      // of a record: the name of the file that it is a line of
	ByID    bool        // of a record: its name is an id, and not that of its file and line
}

// IsRecord reports whether the document is a line of a JSONL file.
func (m *Meta) IsRecord() bool { return m.Source != "" }

// File returns the name of the file that it is restored to.
func (m *Meta) File() string { return cmp.Or(m.Source, m.Name) }

// A Document is a file, a link or a folder, and its place in the archive.
type Document struct {
	Meta
	Index      Index
	Start, End Edge
}

// Size returns the size of the original file.
func (d *Document) Size() int { return d.End.Original() - d.Start.Original() }

// Plain reports whether the original file is the text.
func (d *Document) Plain() bool { return d.End.Data == d.Start.Data }

// TextOnly returns d as if its text were its file.
func (d Document) TextOnly() Document {
	d.Source, d.End.Data, d.End.Surplus = "", d.Start.Data, d.Start.Surplus
	return d
}
