package convert

import (
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
)

func isBinary(f *File) bool {
	_, isText := f.Decoded()
	return !isText
}

// splitByEncoding gives a text file's text in UTF-8 and its recipe, and a binary file's bytes as data.
func splitByEncoding(f *File) (document.Body, error) { return &f.decoder, nil }

func restoreEncoding(s Stored) (Restorer, error) {
	return encodingRestorer{charset.NewRestorer(s.Text, s.data())}, nil
}

type encodingRestorer struct{ *charset.Restorer }

func (r encodingRestorer) LineOffset(_, inText int) (int, error) {
	return r.Restorer.LineOffset(inText)
}
