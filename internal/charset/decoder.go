package charset

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

const (
	// headSize is the length of a file's head: the first bytes, which decide whether the file is
	// text.
	headSize = 64 << 10
	// maxLookahead is the most bytes that are read ahead to tell UTF-8 from another encoding.
	maxLookahead = 4 << 20
)

// A Decoder splits a file into text, which is UTF-8 and gets searched, and data, which is only
// stored. The data of a text file is its recipe, and the data of a binary file is the whole file.
// Reset starts a Decoder on the next file.
type Decoder struct {
	// Given, unless nil, is the encoding of text that is not UTF-8 and has no byte-order mark.
	Given *Encoding
	// Guessed is called when such text is read as Windows-1252 because Given is nil.
	Guessed func()

	src     io.Reader
	err     error // the error that src returned, if any
	size    int
	buf     []byte
	unread  []byte // the part of buf that has not been consumed
	mode    mode
	ended   bool // all the text has been read
	textBuf []byte
	text    []byte // the part of textBuf that is decoded and not yet read
	transcoder
}

// A mode is how the rest of a file is read: verbatim if it is UTF-8, transcoding if it is in
// another encoding, and opaque if it is binary.
type mode uint8

const (
	ascii mode = iota // every byte so far is ASCII, so the encoding is still undecided
	verbatim
	transcoding
	opaque
)

// Reset starts on a file, and reports whether it is text.
func (d *Decoder) Reset(src io.Reader) (isText bool, err error) {
	d.src, d.err, d.size, d.unread, d.mode, d.ended, d.text = src, nil, 0, nil, ascii, false, nil
	d.encoding, d.copied, d.recipe = nil, 0, d.recipe[:0]
	if err := d.fill(headSize); err != nil {
		return false, err
	}
	head := d.unread[:min(len(d.unread), headSize)]
	switch name, length := marked(head); {
	case length > 0:
		d.use(known(name))
		d.recipe, d.unread = appendStep(d.recipe, opLiteral, 0, head[:length]), d.unread[length:]
	case d.Given != nil && d.Given.codec == unicode.UTF8:
		d.mode = verbatim
	case d.Given != nil && !d.Given.extendsASCII():
		d.use(d.Given)
	case looksBinary(head):
		if name := unmarkedUTF16(head); name != "" {
			d.use(known(name))
		} else {
			d.mode = opaque
		}
	}
	return d.mode != opaque, nil
}

func (d *Decoder) use(e *Encoding) {
	d.mode = verbatim
	if e.codec != unicode.UTF8 {
		d.mode, d.encoding, d.recipe = transcoding, e, appendStep(d.recipe, opUse, 0, []byte(e.name))
	}
}

// fill reads until n bytes are unread, or the file ends.
func (d *Decoder) fill(n int) error {
	if len(d.unread) < n && d.err == nil {
		d.buf = slices.Grow(append(d.buf[:0], d.unread...), n-len(d.unread))
		for len(d.buf) < n && d.err == nil {
			var got int
			got, d.err = d.src.Read(d.buf[len(d.buf):n])
			d.buf, d.size = d.buf[:len(d.buf)+got], d.size+got
		}
		d.unread = d.buf
	}
	if errors.Is(d.err, io.EOF) {
		return nil
	}
	return d.err
}

// readFile reads the file's own bytes, without decoding them.
func (d *Decoder) readFile(p []byte) (n int, err error) {
	n = copy(p, d.unread)
	if len(d.unread) > 0 {
		d.unread = d.unread[n:]
		return n, nil
	}
	if d.err == nil {
		n, d.err = d.src.Read(p)
		d.size += n
	}
	return n, d.err
}

// ReadText reads the text, as an [io.Reader] would.
func (d *Decoder) ReadText(p []byte) (n int, err error) {
	switch d.mode {
	case ascii:
		n, err = d.readASCII(p)
	case verbatim:
		n, err = d.readFile(p)
	case transcoding:
		n, err = d.readTranscoded(p)
	case opaque:
		err = io.EOF
	}
	d.ended = err != nil
	return n, err
}

// ReadData reads the data. A recipe grows as the text is read, so until the text has ended ReadData
// may return 0 bytes and no error.
func (d *Decoder) ReadData(p []byte) (int, error) {
	if d.mode == opaque {
		return d.readFile(p)
	}
	n := copy(p, d.recipe)
	d.recipe = slices.Delete(d.recipe, 0, n)
	if d.ended && len(d.recipe) == 0 {
		return n, io.EOF
	}
	return n, nil
}

// Size returns the size of the file, once its text and data have been read.
func (d *Decoder) Size() int { return d.size }

func (d *Decoder) readASCII(p []byte) (int, error) {
	if len(d.unread) == 0 {
		if err := d.fill(headSize); err != nil || len(d.unread) == 0 {
			return 0, d.err
		}
	}
	if d.unread[0] >= utf8.RuneSelf {
		return 0, d.decide()
	}
	n := copy(p, d.unread[:asciiPrefix(d.unread[:min(len(p), len(d.unread))])])
	d.unread, d.copied = d.unread[n:], d.copied+n
	return n, nil
}

// decide chooses the encoding, at the first byte that is not ASCII.
func (d *Decoder) decide() error {
	var t tally
	for seen := 0; seen == 0 || !t.settled() && seen < maxLookahead; {
		if err := d.fill(max(headSize, 2*seen)); err != nil {
			return err
		}
		window := d.unread[seen:]
		if d.err == nil {
			window = window[:wholeRunes(window)]
		}
		if seen > 0 || !utf8.Valid(window) {
			t.add(window)
		}
		seen += len(window)
		if d.err != nil {
			break
		}
	}
	switch {
	case t.isUTF8(d.Given != nil):
		d.mode = verbatim
	case d.Given != nil:
		d.use(d.Given)
	default:
		d.use(known(fallback))
		d.Guessed()
	}
	return nil
}

func (d *Decoder) readTranscoded(p []byte) (int, error) {
	if len(d.text) == 0 {
		if err := d.fill(blockSize + 1); err != nil || len(d.unread) == 0 {
			return 0, d.err
		}
		block, last := d.unread, len(d.unread) <= blockSize
		if !last {
			// Cut the block at the end of a line, where a stateful encoding is back in its initial
			// state.
			block = block[:blockSize]
			if end := bytes.LastIndexByte(block, '\n'); end >= utf8.UTFMax {
				block = block[:end+1]
			}
		}
		var used int
		d.textBuf, used = d.transcode(d.textBuf[:0], block, last)
		d.text, d.unread = d.textBuf, d.unread[used:]
	}
	n := copy(p, d.text)
	d.text = d.text[n:]
	return n, nil
}
