package convert

import (
	"io"

	"github.com/wtc/wtc/internal/text/document"
)

// Deriving returns a converter for a format whose text cannot give back the file, such as PDF. It stores the files
// that takes accepts under the tag of [Derived], and textOf returns the text of such a file in UTF-8.
func Deriving(takes func(*File) bool, textOf func(*File) (io.Reader, error)) *Converter {
	c := *Derived
	c.takes, c.split = takes, func(f *File) (document.Body, error) {
		whole, err := f.Whole()
		if err != nil {
			return nil, err
		}
		text, err := textOf(f)
		return &document.SplitBody{Text: text, Data: whole, FileSize: int(whole.Size())}, err
	}
	return &c
}

// restoreWhole restores a document whose data is its file.
func restoreWhole(s Stored) (Restorer, error) {
	data := s.data()
	if data.Size() != int64(s.Size()) {
		return nil, errMismatch
	}
	return wholeRestorer{data}, nil
}

type wholeRestorer struct{ io.ReaderAt }

// Offset returns the offset in the text, since a derived character has no place in the file. ripgrep does the same
// for the text of a preprocessor.
func (wholeRestorer) Offset(inText int) (int, error) { return inText, nil }
