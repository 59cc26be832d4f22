package markup

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/text/document"
)

// A meteredReader counts the bytes that are read from it.
type meteredReader struct {
	io.ReaderAt
	read int
}

func (m *meteredReader) ReadAt(p []byte, offset int64) (int, error) {
	m.read += len(p)
	return m.ReaderAt.ReadAt(p, offset)
}

// A restorer is sent back and forth whenever its source is encoded again, a block at a time.
func TestAStepBackReadsFewEdits(t *testing.T) {
	const line, shown, lines = "<i>a</i> &amp; b\n", "a & b\n", 50_000
	var b Body
	b.Reset(&document.SplitBody{Text: strings.NewReader(strings.Repeat(line, lines)), Data: strings.NewReader("")})
	text, textErr := io.ReadAll(readFunc(b.ReadText))
	data, dataErr := io.ReadAll(readFunc(b.ReadData))
	if err := errors.Join(textErr, dataErr); err != nil {
		t.Fatal(err)
	}
	meter := &meteredReader{ReaderAt: bytes.NewReader(data)}
	r, rng, back := NewRestorer(bytes.NewReader(text), meter), rand.New(rand.NewPCG(1, 2)), make([]byte, len(line))
	const visits = 200
	for range visits {
		n := rng.IntN(lines)
		if got, err := r.Offset(n*len(shown) + strings.Index(shown, "b")); err != nil || got != n*len(line)+strings.Index(line, "b") {
			t.Fatalf("the b of line %d is at %d, %v", n, got, err)
		}
		if _, err := r.ReadAt(back, int64(rng.IntN(lines)*len(line))); err != nil || string(back) != line {
			t.Fatalf("a line comes back as %q, %v", back, err)
		}
	}
	if meter.read > len(data)+2*visits*3*markInterval {
		t.Errorf("%d visits read %d bytes, of data that has %d", visits, meter.read, len(data))
	}
}
