package segment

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

// An Edge is a place between two documents or two segments.
type Edge struct {
	Mark
	Words int // among the tokens before it
	// Data is the bytes of data before it. Surplus is how much larger the files that end
	// before it are than their text, which may be less than 0.
	Data, Surplus int
}

// Add returns the place that is n further on.
func (e Edge) Add(n Edge) Edge {
	return Edge{e.Mark.Add(n.Mark), e.Words + n.Words, e.Data + n.Data, e.Surplus + n.Surplus}
}

// Sub returns how far e is from n.
func (e Edge) Sub(n Edge) Edge {
	return Edge{e.Mark.Sub(n.Mark), e.Words - n.Words, e.Data - n.Data, e.Surplus - n.Surplus}
}

// Original returns the bytes of the original files before e.
func (e Edge) Original() int { return e.Byte + e.Surplus }

// Stored returns the bytes of text and data before e.
func (e Edge) Stored() int { return e.Byte + e.Data }

// A Shape is what a segment holds.
type Shape struct {
	Size Edge
	Docs int // that start in it
	// Continues says that its last document goes on in the next segment.
	Continues bool
}

// AppendEdge appends the stored form of e.
func AppendEdge(dst []byte, e Edge) []byte {
	return AppendNumbers(dst, e.Token, e.Byte, e.Line, e.Words, e.Data, fold(e.Surplus))
}

// Edge reads what [AppendEdge] wrote.
func (v *Numbers) Edge() Edge {
	return Edge{Mark{v.Next(), v.Next(), v.Next()}, v.Next(), v.Next(), unfold(v.Next())}
}

// AppendShape appends the stored form of s.
func AppendShape(dst []byte, s Shape) []byte {
	continues := 0
	if s.Continues {
		continues = 1
	}
	return AppendNumbers(AppendEdge(dst, s.Size), s.Docs, continues)
}

// Shape reads what [AppendShape] wrote.
func (v *Numbers) Shape() Shape { return Shape{v.Edge(), v.Next(), v.Next() != 0} }
