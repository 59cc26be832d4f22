package original

import (
	"io"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

// A textRestorer reads the original of a text file that has data. It puts back any markup, and then the
// encoding.
type textRestorer struct {
	corpus   *corpus.Corpus
	doc      document.Document
	text     io.ReaderAt
	markup   *markup.Restorer  // nil unless the text is without its markup
	encoding *charset.Restorer // nil before the first use
}

func (r *textRestorer) load() error {
	if r.encoding != nil {
		return nil
	}
	text, data := r.text, Data(r.corpus, r.doc)
	untagged, err := markup.Made(data)
	if err != nil {
		return err
	} else if untagged {
		r.markup = markup.NewRestorer(text, data)
		text, data = r.markup, markup.SourceData(Data(r.corpus, r.doc))
	}
	r.encoding = charset.NewRestorer(text, data)
	return nil
}

func (r *textRestorer) ReadAt(p []byte, offset int64) (int, error) {
	if err := r.load(); err != nil {
		return 0, err
	}
	return r.encoding.ReadAt(p, offset)
}

// offset turns an offset in the text into one in the file.
func (r *textRestorer) offset(offset int) (_ int, err error) {
	err = r.load()
	if err == nil && r.markup != nil {
		offset, err = r.markup.Offset(offset)
	}
	if err != nil {
		return 0, err
	}
	return r.encoding.Offset(offset)
}

// lineOffset returns the offset in the file of line n, from 0, given the line's offset in the text.
func (r *textRestorer) lineOffset(n, offset int) (_ int, err error) {
	err = r.load()
	if err == nil && r.markup != nil {
		offset, err = r.markup.LineOffset(n)
	}
	if err != nil {
		return 0, err
	}
	return r.encoding.LineOffset(offset)
}

// EachTag is [markup.EachTag] for a document. It reports whether the document's text is without its markup. It
// must be called inside the corpus's guard.
func EachTag(c *corpus.Corpus, doc document.Document, name string, yield func(markup.Tag) bool) (untagged bool, err error) {
	if doc.Plain() || doc.IsRecord() {
		return false, nil
	}
	data := Data(c, doc)
	untagged, err = markup.Made(data)
	if untagged {
		err = markup.EachTag(data, name, yield)
	}
	return untagged, Open(c, doc).failed(err)
}
