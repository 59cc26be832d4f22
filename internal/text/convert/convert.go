// Package convert has the table of the ways in which a file becomes a document, and comes back byte for byte.
//
// An archive stores a document as text in UTF-8, which is searched, and data, which is not. A [Converter] splits a
// file into the two, and its [Tag] tells a reader how to put them together again:
//
//	converter   file                     text   data
//	Text        café, in UTF-8           café   none
//	Text        café, in Latin-1         café   a recipe: encode the text in Latin-1
//	Markup      <b>café</b>              café   7, then the tags and where they stand
//	Records     {"id":7,"text":"café"}   café   the rest of the line
//	Binary      a picture                none   the file's bytes
//	Derived     a Word file              café   11, then the file's bytes
//
// A writer calls [Choose], and a reader [Stored.Restorer]. A new kind of input is a file of this package and a row
// in the table. It needs no new tag if it gives lines of JSON, as [Records] does, or is made by [Deriving].
package convert

import (
	"io"

	"github.com/wtc/wtc/internal/text/document"
)

// A Converter is one way to turn files into documents, and back.
type Converter struct {
	// Tag is what an archive stores to say how a document is restored. Converters that share a tag restore alike.
	Tag Tag
	// takes reports whether a file is for this converter.
	takes func(*File) bool
	// Only one of split and Lines is set. split returns the text and the data of a file that becomes one document.
	split func(*File) (document.Body, error)
	// Lines returns a file as lines of JSON, each of which becomes a record.
	Lines func(*File) (io.Reader, error)
	// restore returns the reader of a document's original file.
	restore func(Stored) (Restorer, error)
}

// A Tag is the three things in an archive that together say how a document is restored.
type Tag struct {
	Kind document.Kind
	// Record says that the document has a [document.Meta].Source.
	Record bool
	// Marker, unless it is 0, is the first byte of the document's data.
	Marker byte
}

// The markers are stored in archives, and must never change. The next that is free is 15: see isMarker.
const (
	markupMarker  = 7
	derivedMarker = 11
)

// isMarker reports whether the first byte of a text file's data is a marker, and not the start of a recipe. A
// recipe's first byte has an operation in its two low bits, and a step of operation 3 is always the byte 3. So 7,
// 11, 15 and so on are free.
func isMarker(first byte) bool { return first%4 == 3 && first != 3 }

// The converters.
var (
	// Records makes a document of each line of JSONL.
	Records = &Converter{Tag: Tag{Record: true}, takes: holdsRecords, Lines: jsonLines, restore: restoreRecord}
	// Derived keeps a file whole, beside a text that was derived from it. It takes no file itself: see [Deriving].
	Derived = &Converter{Tag: Tag{Marker: derivedMarker}, takes: func(*File) bool { return false }, restore: restoreWhole}
	// Binary keeps a file that has no text.
	Binary = &Converter{Tag: Tag{Kind: document.BinaryFile}, takes: isBinary, split: splitByEncoding, restore: restoreWhole}
	// Markup moves the tags of HTML and XML from the text to the data.
	Markup = &Converter{Tag: Tag{Marker: markupMarker}, takes: isMarkup, split: splitMarkup, restore: restoreMarkup}
	// Text takes any text, in any encoding.
	Text = &Converter{takes: func(*File) bool { return true }, split: splitByEncoding, restore: restoreEncoding}
)

// table has the converters in the order in which they are offered a file. From Binary on they look at the file's
// decoded text, so a converter that needs the file's own bytes must come before Binary.
var table = []*Converter{Records, Derived, Binary, Markup, Text}

// Choose returns the first converter that takes a file. It tries those in extra before those of the table.
func Choose(f *File, extra []*Converter) (*Converter, error) {
	for _, converters := range [...][]*Converter{extra, table} {
		for _, c := range converters {
			if c.takes(f) {
				return c, f.err
			}
		}
	}
	panic("convert: the last converter must take every file")
}

// Split returns the text and the data of a file for which [Choose] has returned c. They can be read until the file
// is closed. c must not have Lines.
func (c *Converter) Split(f *File) (document.Body, error) {
	body, err := c.split(f)
	if err != nil || c.Tag.Marker == 0 {
		return body, err
	}
	return &markedBody{body, []byte{c.Tag.Marker}}, nil
}

// A markedBody puts a marker before a body's data.
type markedBody struct {
	document.Body
	marker []byte // empty once it has been read
}

func (b *markedBody) ReadData(p []byte) (int, error) {
	if len(b.marker) == 0 {
		return b.Body.ReadData(p)
	}
	n := copy(p, b.marker)
	b.marker = b.marker[n:]
	return n, nil
}
