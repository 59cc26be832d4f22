package markup

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"sort"

	"github.com/wtc/wtc/internal/text/token"
)

// A Restorer gives back a source from its text and its data. It is quickest for ascending offsets, and is
// not safe for concurrent use.
type Restorer struct {
	text   io.ReaderAt
	stream *io.SectionReader // of the edits
	edits  *bufio.Reader     // reads the stream; nil before the first use, and after an error
	edit
	textAt, at int // where the edit starts in the text and in the source
	// marks are places that have been passed, ascending. They keep a step back from costing a pass over all the
	// earlier edits.
	marks []mark
}

// A mark is where an edit starts: in the stream of edits, in the text and in the source.
type mark struct{ stored, textAt, at int }

// markInterval is the least number of the stream's bytes between two marks.
const markInterval = 4096

// NewRestorer returns a restorer. It reads nothing yet.
func NewRestorer(text, data io.ReaderAt) *Restorer {
	stream := io.NewSectionReader(&streamReader{data: data, stream: editStream}, 0, math.MaxInt64)
	return &Restorer{text: text, stream: stream, marks: []mark{{}}}
}

// seek moves to the first edit that ends after an offset, which is in the text or else in the source.
func (r *Restorer) seek(offset int, inText bool) error {
	const endless = math.MaxInt / 4
	pick := func(textAt, at int) int {
		if inText {
			return textAt
		}
		return at
	}
	end := func() (textAt, at int) { return r.textAt + r.copied + r.replacement, r.at + r.copied + len(r.source) }
	later := sort.Search(len(r.marks), func(i int) bool { return pick(r.marks[i].textAt, r.marks[i].at) > offset })
	if m := r.marks[max(later-1, 0)]; r.edits == nil || offset < pick(r.textAt, r.at) || pick(m.textAt, m.at) > pick(end()) {
		_, _ = r.stream.Seek(int64(m.stored), io.SeekStart) // only a negative offset fails
		r.edits, r.edit, r.textAt, r.at = bufio.NewReader(r.stream), edit{}, m.textAt, m.at
	}
	for pick(end()) <= offset {
		r.textAt, r.at = end()
		r.leaveMark()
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

// leaveMark marks the edit that is read next, if it lies far enough beyond the last mark.
func (r *Restorer) leaveMark() {
	read, _ := r.stream.Seek(0, io.SeekCurrent) // this cannot fail
	if stored := int(read) - r.edits.Buffered(); stored >= r.marks[len(r.marks)-1].stored+markInterval {
		r.marks = append(r.marks, mark{stored, r.textAt, r.at})
	}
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

// LineOffsetFromEnd is [Restorer.LineOffset] for the line break that n others follow. It passes over all the edits,
// but reads the text, which has textSize bytes, only from that line on.
func (r *Restorer) LineOffsetFromEnd(n, textSize int) (offset int, _ error) {
	size, err := r.Offset(textSize)
	if err == nil {
		err = token.EachBreakFromEnd(r, size, func(next int, _ bool) bool {
			offset, n = next, n-1
			return n >= 0
		})
	}
	if err == nil && n >= 0 {
		err = ErrData
	}
	return offset, unexpected(err)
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
