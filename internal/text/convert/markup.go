package convert

import (
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

func isMarkup(f *File) bool {
	head, _ := f.Decoded()
	return f.Markup && (markup.Claims(f.Name, head) || markup.Resembles(f.Name, head))
}

func splitMarkup(f *File) (document.Body, error) {
	head, _ := f.Decoded()
	if declared, err := charset.Lookup(markup.DeclaredEncoding(head)); err == nil && f.Given == nil {
		f.decoder.Expect(declared)
	}
	f.markup.Reset(&f.decoder)
	return &f.markup, nil
}

func restoreMarkup(s Stored) (Restorer, error) {
	source := markup.NewRestorer(s.Text, s.data())
	return markupRestorer{charset.NewRestorer(source, markup.SourceData(s.data())), source, s.End.Sub(s.Start).Mark}, nil
}

// A markupRestorer puts back the markup, which gives the source in UTF-8, and then the encoding.
type markupRestorer struct {
	*charset.Restorer
	source *markup.Restorer
	text   document.Mark // the text's size
}

func (r markupRestorer) Offset(inText int) (int, error) {
	inSource, err := r.source.Offset(inText)
	if err != nil {
		return 0, err
	}
	return r.Restorer.Offset(inSource)
}

func (r markupRestorer) LineOffset(n, _ int) (int, error) {
	var inSource int
	var err error
	if later := r.text.Line - n; later < n {
		inSource, err = r.source.LineOffsetFromEnd(later, r.text.Byte)
	} else {
		inSource, err = r.source.LineOffset(n)
	}
	if err != nil {
		return 0, err
	}
	return r.Restorer.LineOffset(inSource)
}

// EachTag is [markup.EachTag] for a document that [Markup] has made.
func (s Stored) EachTag(name string, yield func(markup.Tag) bool) error {
	s.tag = Markup.Tag
	return markup.EachTag(s.data(), name, yield)
}
