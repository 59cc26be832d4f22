package document

import "io"

// An Input is a document to be stored.
type Input struct {
	Meta
	// Size is what Body is expected to hold, or 0 if that is not known.
	Size int
	// Body is nil for a link or a folder. It is read before the next input is asked for.
	Body Body
	// Same, unless it is empty, names an earlier input whose kind and contents this has.
	Same string
	// Follows says that it is a record which comes after another of its file.
	Follows bool
}

// A Body is the contents of a file. Each read is as an [io.Reader]'s.
type Body interface {
	ReadText(p []byte) (int, error)
	// ReadData may have nothing for now, until the text has ended.
	ReadData(p []byte) (int, error)
	// Size returns the size of the file, once both have ended.
	Size() int
}

// A SplitBody is a [Body] whose text and data are apart already.
type SplitBody struct {
	Text, Data io.Reader
	FileSize   int
}

// ReadText implements [Body].
func (b *SplitBody) ReadText(p []byte) (int, error) { return b.Text.Read(p) }

// ReadData implements [Body].
func (b *SplitBody) ReadData(p []byte) (int, error) { return b.Data.Read(p) }

// Size implements [Body].
func (b *SplitBody) Size() int { return b.FileSize }
