package document

import (
	"io"

	"github.com/wtc/wtc/internal/base/access"
)

// An Input is a document to be stored.
type Input struct {
	Meta
	Origin Origin
	// Readers are the users who could read the document where it came from.
	Readers access.Readers
	// Size is the number of bytes that Body is expected to hold, or 0 if that is not known.
	Size int
	// Body is nil for a link or a folder. It is read before the next input is asked for.
	Body Body
	// Same is set for a hard link. It names an earlier input, whose kind and contents this input
	// shares.
	Same string
	// Derived says that the data is the whole original file, which not every format can hold beside a text.
	Derived bool
	// Follows says that the input is a record, and is not the first record of its file.
	Follows bool
	// Fences keep the fields of a record apart. Each is an offset in the text, and they ascend. No match
	// crosses a separator that holds one of these offsets.
	Fences []int
}

// A Body is the contents of a file, as two streams: its text and its data. Both are read as from an
// [io.Reader].
type Body interface {
	// ReadText reads the next text, in UTF-8.
	ReadText(p []byte) (int, error)
	// ReadData reads the next data. Until the text has ended, it may return no bytes and no error,
	// which means that there is no data for now.
	ReadData(p []byte) (int, error)
	// Size returns the size of the original file, once both streams have ended.
	Size() int
}

// A SplitBody is a [Body] whose text and data come from two separate readers.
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
