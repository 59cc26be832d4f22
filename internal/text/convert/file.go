package convert

import (
	"bufio"
	"io"

	"github.com/wtc/wtc/internal/base/tempfile"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

// A Source is a file that is to be converted, and the settings for that.
type Source struct {
	Name  string
	Bytes io.Reader
	// Named says that the user gave the file by its own path, and not by its folder's.
	Named bool
	// Unopened says that it is a compressed file or a container which is to be stored as it is.
	Unopened bool
	document.Reading
	// Given is the encoding that the Reading names, or nil.
	Given *charset.Encoding
	// Doubt is as in a [charset.Decoder].
	Doubt func(remark string)
}

// A File lets converters look at a source before one of them reads it. It keeps its buffers from one source to
// the next.
type File struct {
	Source
	err   error // of reading the source for a converter that only looked at it
	head  []byte
	copy  *tempfile.File
	whole *io.SectionReader // of the copy

	decoding, isText bool
	decoder          charset.Decoder
	markup           markup.Body
}

// Reset starts on a source. The file must be closed before the next.
func (f *File) Reset(s Source) {
	f.Source, f.err, f.head, f.copy, f.whole, f.decoding = s, nil, nil, nil, nil, false
}

// Close removes any copy that [File.Whole] has made.
func (f *File) Close() {
	if f.copy != nil {
		_ = f.copy.Close() // nothing more is read from it
	}
}

// undecoded returns the reader of the file's own bytes.
func (f *File) undecoded() io.Reader {
	if f.decoding {
		panic("convert: a converter that reads a file's own bytes must come before Binary")
	}
	return f.Bytes
}

// Head returns the first bytes of the file, which show its format.
func (f *File) Head() []byte {
	const headSize = 512
	if f.head == nil {
		buffered := bufio.NewReaderSize(f.undecoded(), 64<<10)
		head, _ := buffered.Peek(headSize) // the next read meets any error again
		f.Bytes, f.head = buffered, append([]byte{}, head...)
	}
	return f.head
}

// Whole returns all of the file, for a format that cannot be read from start to end. It reads a copy in the
// temporary folder, so the file may be a stream, and cannot change between two reads.
func (f *File) Whole() (*io.SectionReader, error) {
	if f.whole == nil && f.err == nil {
		f.err = f.makeCopy()
	}
	if f.err != nil {
		return nil, f.err
	}
	return io.NewSectionReader(f.whole, 0, f.whole.Size()), nil
}

func (f *File) makeCopy() (err error) {
	f.copy, err = tempfile.Create("wtc-*")
	if err != nil {
		return err
	}
	size, err := io.Copy(f.copy, f.undecoded())
	f.whole = io.NewSectionReader(f.copy, 0, size)
	f.Bytes = f.whole // for another converter, if this one does not take the file
	return err
}

// Decoded starts to decode the file, and reports whether it is text. It also returns the file's first bytes after any
// byte-order mark, which are valid until the file is read.
func (f *File) Decoded() (head []byte, isText bool) {
	if !f.decoding && f.err == nil {
		f.decoder.Given, f.decoder.Forced, f.decoder.Doubt = f.Given, f.ForceEncoding, f.Doubt
		f.isText, f.err = f.decoder.Reset(f.Bytes)
		f.decoding = true
	}
	return f.decoder.Head(), f.isText
}
