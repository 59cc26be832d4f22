package untag

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
)

// A Restorer gives back a source from its text and its data. It is quickest for ascending offsets, and is
// not safe for concurrent use.
type Restorer struct {
	text, data io.ReaderAt
	edits      *bufio.Reader // nil before the first use, and after an error
	edit
	textAt, at int // where the edit starts in the text and in the source
}

// NewRestorer returns a restorer. It reads nothing yet.
func NewRestorer(text, data io.ReaderAt) *Restorer { return &Restorer{text: text, data: data} }

// seek moves to the first edit that ends after an offset, which is in the text or else in the source.
func (r *Restorer) seek(offset int, inText bool) error {
	const endless = math.MaxInt / 4
	span := func() (lo, hi int) {
		if inText {
			return r.textAt, r.textAt + r.copied + r.replacement
		}
		return r.at, r.at + r.copied + len(r.source)
	}
	if lo, _ := span(); r.edits == nil || offset < lo {
		r.edits, r.edit, r.textAt, r.at = editsOf(r.data), edit{}, 0, 0
	}
	for _, hi := span(); hi <= offset; _, hi = span() {
		r.textAt, r.at = r.textAt+r.copied+r.replacement, r.at+r.copied+len(r.source)
		switch err := r.read(r.edits); {
		case max(r.textAt, r.at) >= endless:
			r.edits = nil
			return ErrData
		case errors.Is(err, io.EOF):
			r.edit = edit{copied: endless}
		case err != nil:
			r.edits = nil
			return err
		}
	}
	return nil
}

// ReadAt reads the source, as an [io.ReaderAt] would.
func (r *Restorer) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) && err == nil {
		if err := r.seek(int(offset)+n, false); err != nil {
			return n, err
		}
		got, inset := 0, int(offset)+n-r.at
		if inset < r.copied {
			got, err = r.text.ReadAt(p[n:min(len(p), n+r.copied-inset)], int64(r.textAt+inset))
		} else {
			got = copy(p[n:], r.source[inset-r.copied:])
		}
		n += got
	}
	return n, err
}

// Offset turns an offset in the text into one in the source. An offset in the text that replaces a piece of
// markup becomes the offset at which that markup starts.
func (r *Restorer) Offset(offset int) (int, error) {
	err := r.seek(offset, true)
	return r.at + min(offset-r.textAt, r.copied), err
}

// LineOffset returns the offset in the source after its nth line break. It reads the source up to there,
// since a line may start in the middle of a tag.
func (r *Restorer) LineOffset(n int) (offset int, _ error) {
	source := bufio.NewReader(io.NewSectionReader(r, 0, math.MaxInt64))
	for ; n > 0; offset++ {
		b, err := source.ReadByte()
		if err != nil {
			return 0, unexpected(err)
		} else if b != '\n' && b != '\r' {
			continue
		}
		if next, _ := source.Peek(1); b == '\n' || string(next) != "\n" { // an error comes again
			n--
		}
	}
	return offset, nil
}

// A Tag is an opening or a closing tag, which the text from Start up to End replaces.
type Tag struct {
	Start, End int
	Closing    bool
}

// EachTag calls yield with the tags of a name, ignoring case, until yield returns false. It leaves out the tags of
// empty elements, such as <br/>.
func EachTag(data io.ReaderAt, name string, yield func(Tag) bool) error {
	var e edit
	for edits, at := editsOf(data), 0; ; at += e.copied + e.replacement {
		if err := e.read(edits); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if e.kind != other && bytes.EqualFold(nameOf(e.source), []byte(name)) && !yield(Tag{at + e.copied, at + e.copied + e.replacement, e.kind == closingTag}) {
			return nil
		}
	}
}
