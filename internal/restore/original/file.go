// Package original turns the documents of a corpus back into the bytes of their files.
//
// [Open] reads any file at any offset, through the document's converter: see package convert. [WriteFile] and
// [WriteFiles] write files from start to end. They decode text in UTF-8, and runs of records, on several threads.
package original

import (
	"errors"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

// A File reads the original file of a document. It is not safe for concurrent use.
type File struct {
	document.Document
	corpus   *corpus.Corpus
	text     io.ReaderAt
	restorer convert.Restorer // nil until it is needed, which for a plain document is never
}

// Open returns the file of doc. It reads nothing yet.
func Open(c *corpus.Corpus, doc document.Document) *File {
	return &File{Document: doc, corpus: c, text: Text(c, doc)}
}

func (o *File) stored() convert.Stored {
	return convert.Stored{Document: &o.Document, Text: o.text, NewData: func() io.ReaderAt { return Data(o.corpus, o.Document) }}
}

// load sets o.restorer.
func (o *File) load() error {
	if o.restorer != nil {
		return nil
	}
	return o.failed(o.corpus.Guard(func() (err error) {
		o.restorer, err = o.stored().Restorer()
		return err
	}))
}

// restore calls read with the file's restorer. One that fails or panics may have stopped halfway, so it is not kept.
func (o *File) restore(read func(convert.Restorer) (int, error)) (int, error) {
	if err := o.load(); err != nil {
		return 0, err
	}
	restorer := o.restorer
	o.restorer = nil
	n, err := read(restorer)
	if err == nil {
		o.restorer = restorer
	}
	return n, o.failed(err)
}

// ReadAt reads bytes of the original file. All of them must lie within the file's size.
func (o *File) ReadAt(p []byte, offset int64) (int, error) {
	if o.Plain() {
		n, err := o.text.ReadAt(p, offset)
		return n, o.failed(err)
	}
	return o.restore(func(r convert.Restorer) (int, error) { return r.ReadAt(p, offset) })
}

// Offset turns the offset of a character in the document's text into the offset of that character
// in the original file. It must be called inside the corpus's guard.
func (o *File) Offset(inText int) (int, error) {
	if o.Plain() {
		return inText, nil
	}
	return o.restore(func(r convert.Restorer) (int, error) { return r.Offset(inText) })
}

// OpenLines is like [Open], for a caller that counts lines as searches do. If the original file does not have the
// lines of the document's text, as a record does not, the result reads that text in place of the file.
func OpenLines(c *corpus.Corpus, doc document.Document) (*File, error) {
	if doc.IsRecord() { // its line need not be put together to know
		doc = doc.TextOnly()
	}
	o := Open(c, doc)
	if doc.Plain() || doc.Kind == document.BinaryFile { // a binary file is one line
		return o, nil
	} else if err := o.load(); err != nil {
		return nil, err
	} else if _, sameLines := o.restorer.(convert.LineRestorer); !sameLines {
		return Open(c, doc.TextOnly()), nil
	}
	return o, nil
}

// LineOffset returns the offset at which line n starts, counting from 0, in a file from [OpenLines]. If the file has
// no such line, it returns the file's size.
func (o *File) LineOffset(n int) (offset int, err error) {
	if n == 0 {
		return 0, nil
	} else if n > o.End.Line-o.Start.Line {
		return o.Size(), nil
	}
	err = o.corpus.Guard(func() (err error) {
		offset = o.corpus.LineStart(&o.Document, n)
		if lines, ok := o.restorer.(convert.LineRestorer); ok {
			offset, err = lines.LineOffset(n, offset)
		}
		return err
	})
	return offset, o.failed(err)
}

// Converter returns the converter that restores a document.
func Converter(c *corpus.Corpus, doc document.Document) (*convert.Converter, error) {
	o := Open(c, doc)
	converter, err := o.stored().Converter()
	return converter, o.failed(err)
}

// EachTag is [markup.EachTag] for a document. It reports whether the document's text is without its markup. It
// must be called inside the corpus's guard.
func EachTag(c *corpus.Corpus, doc document.Document, name string, yield func(markup.Tag) bool) (untagged bool, _ error) {
	if converter, err := Converter(c, doc); converter != convert.Markup {
		return false, err
	}
	o := Open(c, doc)
	return true, o.failed(o.stored().EachTag(name, yield))
}

// failed reports as damage the errors that arise when a document's text and data do not make a file. It returns
// other errors unchanged.
func (o *File) failed(err error) error {
	if err == nil || !convert.IsMalformed(err) && !errors.Is(err, io.EOF) {
		return err
	}
	cause := charset.ErrRecipe.Error()
	if unknown, ok := errors.AsType[convert.UnknownTagError](err); ok {
		cause = fmt.Sprintf("%s cannot be restored, since %v", o.Name, unknown)
	}
	return o.corpus.Guard(func() error { return store.Damaged(cause) }) // which adds the archive's name
}
