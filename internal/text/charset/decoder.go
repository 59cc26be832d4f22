package charset

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
)

const (
	// headSize is the length of a file's head: the first bytes, which decide whether the file is
	// text.
	headSize = 64 << 10
	// maxLookahead is the most bytes that are read ahead to tell UTF-8 from another encoding.
	maxLookahead = 4 << 20
	// leastLeadingHole is the fewest NULs at a file's start that are kept out of its text. A log that is
	// truncated while it is being written starts with as many NULs as it had bytes.
	leastLeadingHole = 512
)

// A Decoder splits a file into text, which is UTF-8 and gets searched, and data, which is only
// stored. The data of a text file is its recipe, and the data of a binary file is the whole file.
// Reset starts a Decoder on the next file.
type Decoder struct {
	// Given, unless nil, is the encoding of text that is not UTF-8 and has no byte-order mark.
	Given *Encoding
	// Forced says that every file is text in Given, whatever it looks like.
	Forced bool
	// Doubt is called if a file's encoding is guessed, or if the file does not wholly fit its encoding.
	// The remark is a sentence that lacks its subject, which is the file.
	Doubt func(remark string)

	src    io.Reader
	err    error // the error that src returned, if any
	size   int
	buf    []byte
	unread []byte // the part of buf that has not been consumed
	mode   mode
	last   byte // in the mode ascii, the last byte that was consumed
	// hole is the NULs at the file's start that are yet to become data, and holeData is the unread data
	// for the last block of them.
	hole     int
	holeData []byte
	ended    bool // all the text has been read
	sawNUL   bool // a NUL that stands alone has been remarked on
	textBuf  []byte
	text     []byte // the part of textBuf that is decoded and not yet read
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
	d.encoding, d.copied, d.recipe, d.last, d.hole, d.holeData, d.sawNUL = nil, 0, d.recipe[:0], ' ', 0, nil, false
	imposed := d.Given != nil && (d.Forced || !d.Given.ExtendsASCII())
	err = d.fill(headSize)
	if err == nil && !imposed {
		err = d.skipHole()
	}
	if err != nil {
		return false, err
	}
	head := d.Head()
	switch name, length := marked(head); {
	case length > 0 && (!d.Forced || d.Given.hasMark(name)):
		d.takeMark(name, length)
	case imposed || d.Given != nil && d.Given.isUTF8():
		d.use(d.Given)
	case d.hole > 0 && !isTextWithHoles(head):
		d.mode = opaque
	case looksBinary(head) && !hasDesignator(head):
		d.mode = opaque
		if name := unmarkedUnicode(head); name != "" {
			d.use(known(name))
			d.Doubt(fmt.Sprintf("has no byte-order mark, but looks like %s, and is read as that; %v names another encoding", name, advice.ForceEncoding))
		}
	}
	return d.mode != opaque, nil
}

// takeMark consumes the byte-order mark of the named encoding, and uses that encoding if it can trust the
// mark.
func (d *Decoder) takeMark(name string, length int) {
	mark, rest := d.Head()[:length], d.Head()[length:]
	d.recipe, d.unread = appendStep(d.recipe, opLiteral, 0, mark), d.unread[length:]
	switch {
	case name == nameUTF8 && (d.Given == nil || d.Given.ExtendsASCII() && !d.Given.isUTF8()):
		// Scripts put this mark before text in other encodings too, so the text decides.
	case name != nameUTF8 && !d.Forced && contradictsMark(rest, name, d.Given != nil):
		d.Doubt(fmt.Sprintf("starts with the mark of UTF-16, but is not read as that, which does not fit it; %v %s insists", advice.ForceEncoding, name))
	default:
		d.use(known(name))
	}
}

// Expect names the encoding that the current file declares, and must be called before the file is read. An encoding
// that extends ASCII and is not UTF-8 becomes Given, and any other is ignored. Reset does not restore Given.
func (d *Decoder) Expect(e *Encoding) {
	if !e.isUTF8() && e.ExtendsASCII() {
		d.Given = e
	}
}

// Head returns the first bytes of the file, after any hole. They are valid until the file is read.
func (d *Decoder) Head() []byte { return d.unread[:min(len(d.unread), headSize)] }

// skipHole consumes the NULs at the file's start, if there are many.
func (d *Decoder) skipHole() error {
	for {
		n := len(d.unread) - len(bytes.TrimLeft(d.unread, "\x00"))
		if n == 0 || d.hole+n < leastLeadingHole {
			return nil
		}
		d.unread, d.hole = d.unread[n:], d.hole+n
		if err := d.fill(headSize); err != nil {
			return err
		}
	}
}

func (d *Decoder) use(e *Encoding) {
	d.mode = verbatim
	if !e.isUTF8() {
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
	if !d.sawNUL && !d.Forced && hasLoneNUL(p[:n]) {
		d.sawNUL = true
		d.Doubt("has NULs among its text, which count as separators; if a part of it is UTF-16, that part's words are not found until it is converted")
	}
	d.ended = err != nil
	return n, err
}

// ReadData reads the data. A recipe grows as the text is read, so until the text has ended ReadData
// may return 0 bytes and no error.
func (d *Decoder) ReadData(p []byte) (int, error) {
	if d.hole > 0 || len(d.holeData) > 0 {
		return d.readHole(p), nil
	} else if d.mode == opaque {
		return d.readFile(p)
	}
	n := copy(p, d.recipe)
	d.recipe = slices.Delete(d.recipe, 0, n)
	if d.ended && len(d.recipe) == 0 {
		return n, io.EOF
	}
	return n, nil
}

// readHole reads the data that stands for the hole at the file's start.
func (d *Decoder) readHole(p []byte) int {
	if len(d.holeData) == 0 {
		d.holeData = make([]byte, min(d.hole, blockSize))
		d.hole -= len(d.holeData)
		if d.mode != opaque {
			d.holeData = appendStep(nil, opLiteral, 0, d.holeData)
		}
	}
	n := copy(p, d.holeData)
	d.holeData = d.holeData[n:]
	return n
}

// Size returns the size of the file, once its text and data have been read.
func (d *Decoder) Size() int { return d.size }

// readASCII reads up to the first byte that is not ASCII, or that starts an escape sequence of ISO 2022.
func (d *Decoder) readASCII(p []byte) (int, error) {
	const longestDesignator = len(designator) + 2
	if len(p) == 0 {
		return 0, nil
	} else if len(d.unread) < longestDesignator {
		if err := d.fill(headSize); err != nil || len(d.unread) == 0 {
			return 0, d.err
		}
	}
	if d.unread[0] >= utf8.RuneSelf {
		return 0, d.decide()
	} else if name := designated(d.unread); name != "" {
		d.useGuess(name)
		return 0, nil
	}
	n := asciiPrefix(d.unread[:min(len(p), len(d.unread))])
	if at := bytes.Index(d.unread[1:min(n+1, len(d.unread))], []byte(designator)); at >= 0 {
		n = 1 + at
	} else if n == len(d.unread) && n > 1 && d.unread[n-1] == escape {
		n-- // the next byte may complete a designator
	}
	copy(p, d.unread[:n])
	d.last, d.unread, d.copied = d.unread[n-1], d.unread[n:], d.copied+n
	return n, nil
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
