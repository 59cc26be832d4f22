// Package original turns the documents of a corpus back into the bytes of their files.
//
// An archive stores a document as text in UTF-8, which is searched, and data, which is not. How the
// two make up the original file depends on the document:
//
//	original file              text     data
//	café, in UTF-8             café     none
//	café, in Latin-1           café     a recipe: encode the text in Latin-1
//	{"id":7,"text":"café"}     café     the rest of the record's line
//	<b>café</b>, as markup     café     the tags, and where they stand
//	a picture                  none     the file's bytes
//
// [Open] reads a file at any offset. [WriteFile] and [WriteFiles] write files from start to end,
// and decode on several threads.
package original

import (
	"bytes"
	"errors"
	"io"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
	"github.com/wtc/wtc/internal/text/record"
)

// A File reads the original file of a document. It is not safe for concurrent use.
type File struct {
	document.Document
	corpus   *corpus.Corpus
	bytes    io.ReaderAt
	restorer *textRestorer // nil unless the document is a text file with data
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
		o.restorer = &textRestorer{corpus: c, doc: doc, text: Text(c, doc)}
		o.bytes = o.restorer
	}
	return o
}

// WriteFromText writes the original file of a text document that has data, given the document's text. It serves where
// damage keeps the corpus from decoding that text in the usual way. A record is written in one call, or not at all.
func WriteFromText(c *corpus.Corpus, w io.Writer, doc document.Document, text []byte) error {
	if !doc.IsRecord() {
		o := &File{corpus: c, bytes: &textRestorer{corpus: c, doc: doc, text: bytes.NewReader(text)}}
		_, err := io.CopyN(w, io.NewSectionReader(o, 0, int64(doc.Size())), int64(doc.Size()))
		return o.failed(err)
	}
	var line []byte
	err := c.Guard(func() error {
		if line = record.Join(nil, text, dataBetween(c, doc.Start, doc.End)); len(line) != doc.Size() {
			return errRecord
		}
		return nil
	})
	if err == nil {
		_, err = w.Write(line)
	}
	return err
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
	offset, err := o.restorer.offset(offset)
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
		offset = o.corpus.LineStart(&o.Document, n)
		if o.restorer != nil {
			offset, err = o.restorer.lineOffset(n, offset)
		}
		return err
	})
	return offset, o.failed(err)
}

// failed reports as damage the errors that arise when a document's text and data do not fit each
// other. It returns other errors unchanged.
func (o *File) failed(err error) error {
	if errors.Is(err, charset.ErrRecipe) || errors.Is(err, markup.ErrData) || errors.Is(err, io.EOF) {
		return o.corpus.Guard(func() error { return store.Damaged(charset.ErrRecipe.Error()) })
	}
	return err
}
