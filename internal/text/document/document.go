// Package document defines what an archive stores: documents. A document is a file, a link, a
// folder, or a record (one line of a JSONL file). It has text, which is searched, and data, which
// is not. Every package above package store uses these types.
//
// The documents of an archive lie end to end, so a document's contents are given by two [Edge]s,
// each of which counts all that comes before it. In the first document here, the tokens are "to",
// "be" and the line break; the space is implied:
//
//	index   name    text        Start                       End
//	0       a.txt   "to be\n"   token 0, byte 0, line 0     token 3, byte 6, line 1
//	1       b.txt   "or not"    token 3, byte 6, line 1     token 5, byte 12, line 1
//
// The difference between a document's edges is its size: b.txt has 2 tokens and 6 bytes.
package document

import (
	"cmp"
	"io/fs"
	"time"

	"github.com/wtc/wtc/internal/base/glob"
)

// A Kind says whether a document is a text file, a binary file, a link or a folder.
type Kind uint8

// The kinds of document. A document has text, which is searched, and data, which is not.
const (
	// TextFile has text in UTF-8. Its data, if it has any, is what else is needed to give back the file's
	// bytes, such as the name of an encoding: see package convert.
	TextFile Kind = iota
	// BinaryFile has only data.
	BinaryFile
	// Link and Folder have neither text nor data.
	Link
	Folder

	// Kinds is the number of kinds.
	Kinds
)

// Meta is what is kept of a document besides its contents.
type Meta struct {
	Name    string
	Kind    Kind
	Mode    fs.FileMode // only the [ModeBits]
	ModTime time.Time   // zero if the document has no time
	Target  string      // for a link: what it points to
	Source  string      // for a record: the name of the file that it is a line of
	ByID    bool        // for a record: Name is an id, and is not made of the file's name and the line's number
	// Unnamed says that the document is stored with no name, and has taken that of its archive's file.
	Unnamed bool
}

// IsRecord reports whether the document is a line of a JSONL file.
func (m *Meta) IsRecord() bool { return m.Source != "" }

// File returns the name of the file that the document is restored to. For a record, that is its
// source.
func (m *Meta) File() string { return cmp.Or(m.Source, m.Name) }

// ForGlobs returns the names by which a glob may pick the document.
func (m *Meta) ForGlobs() glob.Document {
	return glob.Document{Name: m.Name, File: m.Source, IsID: m.ByID}
}

// A Document is a stored file, link, folder or record, with its place in the archive.
type Document struct {
	Meta
	Index      Index
	Start, End Edge
}

// Size returns the size of the original file.
func (d *Document) Size() int { return d.End.Original() - d.Start.Original() }

// Plain reports whether the document has no data, so that its original file is exactly its text.
func (d *Document) Plain() bool { return d.End.Data == d.Start.Data }

// TextOnly returns a copy of d without its data, so that restoring the copy gives the document's
// text in UTF-8 in place of the original file.
func (d Document) TextOnly() Document {
	d.Source, d.End.Data, d.End.Surplus = "", d.Start.Data, d.Start.Surplus
	return d
}
