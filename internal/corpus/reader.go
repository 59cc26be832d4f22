package corpus

import (
	"errors"
	"io"

	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/store"
)

// A pieceReader reads a document's text or data, which is decoded a piece at a time.
// It keeps the last. It is an [io.ReaderAt] that is not safe for concurrent use.
type pieceReader struct {
	corpus     *Corpus
	start, end int
	// decode returns the piece that holds the byte at an offset, and where it starts.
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
					return errDisagrees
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

func (c *Corpus) textOf(doc document.Document) *pieceReader {
	return &pieceReader{corpus: c, start: doc.Start.Byte, end: doc.End.Byte, decode: func(offset int, spare []byte) ([]byte, int) {
		before, after := c.around(offset, doc.Start.Mark, doc.End.Mark)
		return c.appendRange(spare, before, after), before.Byte
	}}
}

func (c *Corpus) dataOf(doc document.Document) *pieceReader {
	return &pieceReader{corpus: c, start: doc.Start.Data, end: doc.End.Data, decode: func(offset int, _ []byte) ([]byte, int) {
		return c.dataAt(offset), offset
	}}
}

// An Original is the file that a document was. It is not safe for concurrent use.
type Original struct {
	document.Document
	corpus   *Corpus
	bytes    io.ReaderAt
	restorer *charset.Restorer // nil unless it has a recipe
}

// Original returns the file of doc. It reads nothing yet.
func (c *Corpus) Original(doc document.Document) *Original {
	o := &Original{Document: doc, corpus: c}
	switch {
	case doc.Plain():
		o.bytes = c.textOf(doc)
	case doc.IsRecord():
		o.bytes = &recordReader{corpus: c, doc: doc}
	case doc.Kind == document.BinaryFile:
		o.bytes = c.dataOf(doc)
	default:
		o.restorer = charset.NewRestorer(c.textOf(doc), c.dataOf(doc))
		o.bytes = o.restorer
	}
	return o
}

// ReadAt reads bytes that lie within the file's size.
func (o *Original) ReadAt(p []byte, offset int64) (int, error) {
	n, err := o.bytes.ReadAt(p, offset)
	return n, o.failed(err)
}

// Offset returns where in the file the character at an offset in its text is.
func (o *Original) Offset(offset int) (int, error) {
	if r, ok := o.bytes.(*recordReader); ok {
		return r.offset(offset)
	} else if o.restorer == nil {
		return offset, nil
	}
	offset, err := o.restorer.Offset(offset)
	return offset, o.failed(err)
}

// LineOffset returns where in the file its line n starts, from 0, or else its size. It is not
// for a record.
func (o *Original) LineOffset(n int) (offset int, err error) {
	if n == 0 {
		return 0, nil
	} else if n > o.End.Line-o.Start.Line {
		return o.Size(), nil
	}
	err = o.corpus.Guard(func() (err error) {
		if offset = o.corpus.lineStart(o.Start.Line+n) - o.Start.Byte; o.restorer != nil {
			offset, err = o.restorer.LineOffset(offset)
		}
		return err
	})
	return offset, o.failed(err)
}

// failed turns the errors of text and data that do not fit each other into damage.
func (o *Original) failed(err error) error {
	if errors.Is(err, charset.ErrRecipe) || errors.Is(err, io.EOF) {
		return o.corpus.Guard(func() error { return store.Damaged(charset.ErrRecipe.Error()) })
	}
	return err
}
