package convert

import (
	"errors"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

// A Stored is a document of an archive, with readers of its contents.
type Stored struct {
	*document.Document
	Text io.ReaderAt
	// NewData returns a new reader of the data each time, since a reader is quick only near its last offset.
	NewData func() io.ReaderAt

	tag Tag
}

// A Restorer reads a document's original file. It is not safe for concurrent use.
type Restorer interface {
	io.ReaderAt
	// Offset turns the offset of a character in the text into the offset of that character in the file.
	Offset(inText int) (int, error)
}

// A LineRestorer is the restorer of a file whose lines are those of the document's text. A record's are not, nor
// are those of a file from which the text was derived.
type LineRestorer interface {
	Restorer
	// LineOffset returns the offset in the file at which line n starts, given that line's offset in the text.
	// Lines count from 0, and n must be at least 1.
	LineOffset(n, inText int) (int, error)
}

// An UnknownTagError is for a document that no converter restores. Its value is the document's marker.
type UnknownTagError byte

func (marker UnknownTagError) Error() string {
	return fmt.Sprintf("it is stored under the unknown tag %d, which a newer wtc may know", byte(marker))
}

var errMismatch = errors.New("a document's text and data do not give back its bytes")

// IsMalformed reports whether an error of this package says that a document's text and data make no file.
func IsMalformed(err error) bool {
	_, unknown := errors.AsType[UnknownTagError](err)
	return unknown || errors.Is(err, errMismatch) || errors.Is(err, charset.ErrRecipe) || errors.Is(err, markup.ErrData)
}

// Converter returns the converter that restores the document. That is [Text] for any document without data.
func (s Stored) Converter() (*Converter, error) {
	tag := Tag{Kind: s.Kind, Record: s.IsRecord()}
	if s.Plain() {
		return Text, nil
	} else if tag == Text.Tag {
		var first [1]byte
		if _, err := s.NewData().ReadAt(first[:], 0); err != nil {
			return nil, err
		} else if isMarker(first[0]) {
			tag.Marker = first[0]
		}
	}
	for _, c := range table {
		if c.Tag == tag {
			return c, nil
		}
	}
	return nil, UnknownTagError(tag.Marker)
}

// Restorer returns the reader of the document's original file. For a record it may panic, as package record does.
func (s Stored) Restorer() (Restorer, error) {
	c, err := s.Converter()
	if err != nil {
		return nil, err
	}
	s.tag = c.Tag
	return c.restore(s)
}

// data returns a new reader of the document's data, without its marker.
func (s Stored) data() *io.SectionReader {
	var start int64
	if s.tag.Marker != 0 {
		start = 1
	}
	return io.NewSectionReader(s.NewData(), start, int64(s.End.Data-s.Start.Data)-start)
}
