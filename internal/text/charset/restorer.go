package charset

import (
	"bufio"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"golang.org/x/text/transform"
)

// A Restorer gives back a file from its text and its recipe. It is quickest for
// ascending offsets, and is not safe for concurrent use.
type Restorer struct {
	text   io.ReaderAt
	recipe io.ReaderAt
	steps  *bufio.Reader // nil before the first use, and after an error

	encoding *Encoding
	step
	textAt, at int    // where the step starts in the text and in the file
	block      []byte // the step's bytes of the file, if loaded is set
	loaded     bool
	buf        []byte

	// decoder has turned the first used bytes of the block into decoded bytes of text. It is nil until an offset in
	// the block is asked for.
	decoder       transform.Transformer
	used, decoded int
}

// NewRestorer returns a restorer. It reads nothing yet.
func NewRestorer(text, recipe io.ReaderAt) *Restorer { return &Restorer{text: text, recipe: recipe} }

// seek moves to the first step that ends after offset. The offset is in the text if inText is set,
// and otherwise in the file.
func (r *Restorer) seek(offset int, inText bool) error {
	span := func() (lo, hi int) {
		if inText {
			return r.textAt, r.textAt + r.step.text
		}
		return r.at, r.at + r.size
	}
	if lo, _ := span(); r.steps == nil || offset < lo {
		r.steps, r.encoding = bufio.NewReader(io.NewSectionReader(r.recipe, 0, math.MaxInt64)), nil
		r.step, r.textAt, r.at = step{}, 0, 0
	}
	for _, hi := span(); hi <= offset; _, hi = span() {
		if err := r.next(); err != nil {
			r.steps = nil
			return err
		}
	}
	return nil
}

func (r *Restorer) next() (err error) {
	const endless = math.MaxInt / 4
	r.textAt, r.at = r.textAt+r.step.text, r.at+r.size
	if max(r.textAt, r.at) >= endless {
		return ErrRecipe
	}
	r.step, err = readStep(r.steps, &r.block)
	r.loaded, r.decoder = r.op == opLiteral, nil
	switch {
	case errors.Is(err, io.EOF):
		r.step = step{op: opCopy, text: endless, size: endless}
	case err != nil:
		return err
	case r.op == opUse:
		r.step = step{}
		r.encoding, err = Lookup(string(r.block))
		if err != nil {
			return ErrRecipe
		}
	case r.op != opCopy && r.step.text > 0 && r.encoding == nil, r.op == opEncode && r.step.text == 0:
		return ErrRecipe
	}
	return nil
}

// load fills r.block with the file's bytes for the current step, which must not be an opCopy.
func (r *Restorer) load() error {
	if r.loaded {
		return nil
	}
	r.buf = slices.Grow(r.buf[:0], r.step.text)[:r.step.text]
	if n, err := r.text.ReadAt(r.buf, int64(r.textAt)); n < len(r.buf) {
		return unexpected(err)
	}
	r.block = r.encoding.encode(r.block[:0], r.buf)
	r.loaded = len(r.block) == r.size && crc32.ChecksumIEEE(r.block) == r.sum
	if !r.loaded {
		return ErrRecipe
	}
	return nil
}

// ReadAt reads the file, as an [io.ReaderAt] would.
func (r *Restorer) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) && err == nil {
		at, got := int(offset)+n, 0
		if err = r.seek(at, false); err != nil {
			break
		}
		if r.op == opCopy {
			got, err = r.text.ReadAt(p[n:min(len(p), n+r.at+r.size-at)], int64(r.textAt+at-r.at))
		} else if err = r.load(); err == nil {
			got = copy(p[n:], r.block[at-r.at:])
		}
		n += got
	}
	return n, err
}

// Offset turns the offset of a character in the text into the offset of that character in the file.
func (r *Restorer) Offset(offset int) (int, error) {
	if err := r.seek(offset, true); err != nil || r.op == opCopy {
		return r.at + offset - r.textAt, err
	}
	if err := r.load(); err != nil {
		return 0, err
	}
	return r.at + r.inBlock(offset-r.textAt), nil
}

// inBlock returns how many bytes of the block decode to the first n bytes of the block's text. It goes on from its
// last answer if it can.
func (r *Restorer) inBlock(n int) int {
	if r.decoder == nil || n < r.decoded {
		r.decoder, r.used, r.decoded = r.encoding.codec.NewDecoder(), 0, 0
	}
	r.buf = slices.Grow(r.buf[:0], n-r.decoded)[:n-r.decoded]
	decoded, used, _ := r.decoder.Transform(r.buf, r.block[r.used:], true) // it stops when the buffer is full
	r.used, r.decoded = r.used+used, r.decoded+decoded
	return r.used
}

// LineOffset is like Offset, for the start of any line except the first. It returns the offset
// right after the previous line's end, which is before any escape sequence that precedes the line's
// first character.
func (r *Restorer) LineOffset(offset int) (int, error) {
	lineEnd, err := r.Offset(offset - 1)
	if err != nil || r.op == opCopy {
		return lineEnd + 1, err
	}
	return lineEnd + len(r.encoding.encode(nil, []byte("\n"))), nil
}
