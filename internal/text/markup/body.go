package markup

import (
	"errors"
	"io"

	"github.com/wtc/wtc/internal/text/document"
)

// A Body is a [document.Body] whose text is the reader's. Its data has the edits, and the data of the body
// that gives the source.
type Body struct {
	source   document.Body
	stripper stripper
	textRead int
	ended    error // why there is no more text
	data     []byte
}

// Reset starts on a document, whose text is markup.
func (b *Body) Reset(source document.Body) {
	s := &b.stripper
	*s = stripper{scanner: scanner{read: source.ReadText, buf: s.buf}, text: s.text[:0], edits: s.edits[:0], last: ' '}
	b.source, b.textRead, b.ended, b.data = source, 0, nil, nil
}

// ReadText implements [document.Body].
func (b *Body) ReadText(p []byte) (int, error) {
	s := &b.stripper
	if b.textRead == len(s.text) {
		s.text, b.textRead = s.text[:0], 0
		for len(s.text) < min(len(p), readSize) && b.ended == nil {
			b.ended = s.step()
		}
	}
	n := copy(p, s.text[b.textRead:])
	b.textRead += n
	if n > 0 {
		return n, nil
	}
	return 0, b.ended
}

// ReadData implements [document.Body].
func (b *Body) ReadData(p []byte) (int, error) {
	if len(b.data) == 0 {
		var buf [512]byte
		n, err := b.source.ReadData(buf[:])
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		b.data = appendFrame(appendFrame(nil, sourceStream, buf[:n]), editStream, b.stripper.edits)
		b.stripper.edits = b.stripper.edits[:0]
		if len(b.data) == 0 && b.ended != nil {
			return 0, err
		}
	}
	n := copy(p, b.data)
	b.data = b.data[n:]
	return n, nil
}

// Size implements [document.Body].
func (b *Body) Size() int { return b.source.Size() }
