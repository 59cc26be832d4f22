package corpus

import (
	"io"
	"io/fs"

	"github.com/wtc/wtc/internal/segment"
)

// A Reader reads the bytes of one document, from any offset. It is not safe for
// concurrent use.
type Reader struct {
	corpus     *Corpus
	start, end segment.Mark
	at         int    // in the archive's text
	text       []byte // the part that was decoded last
	textAt     int
}

// NewReader returns a reader at the start of doc.
func (c *Corpus) NewReader(doc Document) *Reader {
	return &Reader{corpus: c, start: doc.Start, end: doc.End, at: doc.Start.Byte}
}

// Read implements [io.Reader].
func (r *Reader) Read(p []byte) (int, error) {
	if r.at >= r.end.Byte {
		return 0, io.EOF
	}
	if r.at < r.textAt || r.at >= r.textAt+len(r.text) {
		text := r.text[:0]
		r.text = nil
		err := r.corpus.Guard(func() error {
			before, after := r.corpus.around(r.at, r.start, r.end)
			r.text, r.textAt = r.corpus.appendRange(text, before, after), before.Byte
			return nil
		})
		if err != nil {
			return 0, err
		}
	}
	n := copy(p, r.text[r.at-r.textAt:])
	r.at += n
	return n, nil
}

// Seek implements [io.Seeker].
func (r *Reader) Seek(offset int64, whence int) (int64, error) {
	from := [...]int{io.SeekStart: r.start.Byte, io.SeekCurrent: r.at, io.SeekEnd: r.end.Byte}
	if whence < 0 || whence >= len(from) || from[whence]+int(offset) < r.start.Byte {
		return 0, fs.ErrInvalid
	}
	r.at = from[whence] + int(offset)
	return int64(r.at - r.start.Byte), nil
}
