// Package original turns the documents of a corpus back into the bytes of their files.
//
// An archive stores a document as text in UTF-8, which is searched, and data, which is not. How the
// two make up the original file depends on the document:
//
//	original file              text     data
//	café, in UTF-8             café     none
//	café, in Latin-1           café     a recipe: encode the text in Latin-1
//	{"id":7,"text":"café"}     café     the rest of the record's line
//	a picture                  none     the file's bytes
//
// [Open] reads a file at any offset. [WriteFile] and [WriteFiles] write files from start to end,
// and decode on several threads.
package original

import (
	"errors"
	"io"

	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/store"
)

// A pieceReader reads a document's text or data, which is decoded a piece at a time. It keeps the
// last piece that it decoded. It is an [io.ReaderAt] that is not safe for concurrent use.
type pieceReader struct {
	corpus     *corpus.Corpus
	start, end int
	// decode returns the piece that holds the byte at an offset, and the offset at which the piece
	// starts. It may reuse spare.
	decode  func(offset int, spare []byte) ([]byte, int)
	piece   []byte
	pieceAt int
}

func (r *pieceReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for at := r.start + int(offset); n < len(p); at = r.start + int(offset) + n {
		if at < r.start || at >= r.end {
			return n, io.EOF
		}
		if at < r.pieceAt || at >= r.pieceAt+len(r.piece) {
			spare := r.piece[:0]
			r.piece = nil
			err := r.corpus.Guard(func() error {
				piece, pieceAt := r.decode(at, spare)
				if at < pieceAt || at >= pieceAt+len(piece) {
					return corpus.ErrDisagrees
				}
				r.piece, r.pieceAt = piece, pieceAt
				return nil
			})
			if err != nil {
				return n, err
			}
		}
		n += copy(p[n:], r.piece[at-r.pieceAt:min(len(r.piece), r.end-r.pieceAt)])
	}
	return n, nil
}

// Text returns a reader of a document's text, which is not safe for concurrent use.
func Text(c *corpus.Corpus, doc document.Document) io.ReaderAt {
	return &pieceReader{corpus: c, start: doc.Start.Byte, end: doc.End.Byte, decode: func(offset int, spare []byte) ([]byte, int) {
		before, after := c.Around(offset, doc.Start.Mark, doc.End.Mark)
		return c.AppendRange(spare, before, after), before.Byte
	}}
}

// Data is like [Text] for a document's data.
func Data(c *corpus.Corpus, doc document.Document) io.ReaderAt {
	return &pieceReader{corpus: c, start: doc.Start.Data, end: doc.End.Data, decode: func(offset int, _ []byte) ([]byte, int) {
		return c.DataAt(offset), offset
	}}
}

// A File reads the original file of a document. It is not safe for concurrent use.
type File struct {
	document.Document
	corpus   *corpus.Corpus
	bytes    io.ReaderAt
	restorer *charset.Restorer // nil unless the document has a recipe
}

// Open returns the file of doc. It reads nothing yet.
func Open(c *corpus.Corpus, doc document.Document) *File {
	o := &File{Document: doc, corpus: c}
	switch {
	case doc.Plain():
		o.bytes = Text(c, doc)
	case doc.IsRecord():
		o.bytes = &recordReader{corpus: c, doc: doc}
	case doc.Kind == document.BinaryFile:
		o.bytes = Data(c, doc)
	default:
		o.restorer = charset.NewRestorer(Text(c, doc), Data(c, doc))
		o.bytes = o.restorer
	}
	return o
}

// ReadAt reads bytes of the original file. All of them must lie within the file's size.
func (o *File) ReadAt(p []byte, offset int64) (int, error) {
	n, err := o.bytes.ReadAt(p, offset)
	return n, o.failed(err)
}

// Offset turns the offset of a character in the document's text into the offset of that character
// in the original file.
func (o *File) Offset(offset int) (int, error) {
	if r, ok := o.bytes.(*recordReader); ok {
		return r.offset(offset)
	} else if o.restorer == nil {
		return offset, nil
	}
	offset, err := o.restorer.Offset(offset)
	return offset, o.failed(err)
}

// LineOffset returns the offset in the original file at which line n starts, counting from 0. If
// the file has no such line, it returns the file's size. It must not be used on a record.
func (o *File) LineOffset(n int) (offset int, err error) {
	if n == 0 {
		return 0, nil
	} else if n > o.End.Line-o.Start.Line {
		return o.Size(), nil
	}
	err = o.corpus.Guard(func() (err error) {
		offset = o.corpus.LineStart(o.Start.Line+n) - o.Start.Byte
		if o.restorer != nil {
			offset, err = o.restorer.LineOffset(offset)
		}
		return err
	})
	return offset, o.failed(err)
}

// failed reports as damage the errors that arise when a document's text and data do not fit each
// other. It returns other errors unchanged.
func (o *File) failed(err error) error {
	if errors.Is(err, charset.ErrRecipe) || errors.Is(err, io.EOF) {
		return o.corpus.Guard(func() error { return store.Damaged(charset.ErrRecipe.Error()) })
	}
	return err
}
