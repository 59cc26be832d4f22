package document

// An Origin says where a document came from, and how it was read. A sync needs that to tell which documents
// are a folder's, and to read a changed file as it was read before. The zero value stands for a document that an
// archive of format 1 or 2 has stored, which records no origins.
type Origin struct {
	Route Route
	// Base is set for a document that was a file on disk. It is a checksum of the absolute path of the folder
	// from which the document's name counts. So it tells /a/notes/x.txt from /b/notes/x.txt, if both have the
	// name notes/x.txt.
	Base uint32
	Reading
}

// A Route is the way by which a document came into an archive. The numbers are stored.
type Route uint8

// The routes.
const (
	Unrecorded Route = iota
	// NoFile is for a stream, a member of a container that was given by its own path, and an earlier version of
	// a document.
	NoFile
	// NamedFile is for a file that was given by its own path, and FileInFolder for one that was found in a
	// folder. Both also stand for the contents of such a file, if it is compressed.
	NamedFile
	FileInFolder
	// OnlyCopy is for a file that was to be removed from the disk once it was stored.
	OnlyCopy
)

// A Reading is the settings with which a file is read.
type Reading struct {
	// Encoding names the encoding of text that is not UTF-8 and has no byte-order mark, or is empty for a guess.
	// ForceEncoding says that every file is text in that encoding.
	Encoding      string
	ForceEncoding bool
	// Markup says that in HTML and XML only the text that a person would see is searched, and no tags.
	Markup bool
	// TextFields is empty unless JSONL is split into records. It has the paths of their text, with a NUL between
	// each two. IDField, unless it is empty, is the path of their names.
	TextFields, IDField string
	Unpacking           Unpacking
}

// An Unpacking says which compressed files and containers are opened. The numbers are stored.
type Unpacking uint8

// The unpackings.
const (
	UnpackNamed Unpacking = iota // the files that were given by their own paths
	UnpackAll
	UnpackNone
)

// Or returns r, with those of the other settings that r leaves open and does not rule out.
func (r Reading) Or(other Reading) Reading {
	if r.Encoding == "" {
		r.Encoding, r.ForceEncoding = other.Encoding, other.ForceEncoding
	}
	if !r.Markup && r.TextFields == "" {
		r.Markup, r.TextFields = other.Markup, other.TextFields
	}
	if r.IDField == "" && r.TextFields != "" {
		r.IDField = other.IDField
	}
	if r.Unpacking == UnpackNamed {
		r.Unpacking = other.Unpacking
	}
	return r
}
