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
	// headSize is how much of a file says whether it is text.
	headSize = 64 << 10
	// maxLookahead is the most that is read ahead to tell UTF-8 from a code page.
	maxLookahead = 4 << 20
)

// A Decoder splits files into text and data, one after another. The data of a text
// file is its recipe, and that of a binary file is all of it.
type Decoder struct {
	// Given, unless nil, is the encoding of text that is not UTF-8 and has no mark.
	Given *Encoding
	// Guessed is called when Windows-1252 is taken for want of that.
	Guessed func()

	src     io.Reader
	err     error // that src gave
	size    int
	buf     []byte
	unread  []byte // of buf
	mode    mode
	ended   bool // the text has
	textBuf []byte
	text    []byte // of textBuf: decoded, and not yet read
	transcoder
}

type mode uint8

const (
	ascii mode = iota // so far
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

// readFile reads the file as it is.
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

// ReadData reads the data. Until the text has ended, there may be none for now.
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
			// An encoding that has states is back in its first at the end of a line.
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
