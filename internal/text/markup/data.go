package markup

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
)

// The data of a document is a sequence of frames. Each frame has a piece of one of two streams.
const (
	sourceStream = 0 // the data that turns the source into the file, such as a recipe
	editStream   = 1
)

// ErrData is the error for data that is malformed, or does not fit its text.
var ErrData = errors.New("a document's text does not give back its markup")

func appendFrame(dst []byte, stream int, piece []byte) []byte {
	if len(piece) == 0 {
		return dst
	}
	return append(binary.AppendUvarint(dst, uint64(len(piece)<<1|stream)), piece...)
}

// A streamReader reads one stream of a document's data. It is quickest for ascending offsets.
type streamReader struct {
	data   io.ReaderAt
	stream uint64
	next   int64 // the offset in the data of the frame after the current one
	at     int64 // the current offset in the stream
	from   int64 // the offset in the data of the byte that the field at refers to
}

// SourceData returns the data of the body that gave a document's source.
func SourceData(data io.ReaderAt) io.ReaderAt { return &streamReader{data: data, stream: sourceStream} }

func (r *streamReader) ReadAt(p []byte, offset int64) (n int, err error) {
	if offset < r.at {
		r.at, r.from, r.next = 0, 0, 0
	}
	for n < len(p) && err == nil {
		skipped := min(offset+int64(n)-r.at, r.next-r.from)
		r.at, r.from = r.at+skipped, r.from+skipped
		if r.from == r.next {
			err = r.nextFrame()
			continue
		}
		var got int
		got, err = r.data.ReadAt(p[n:n+int(min(int64(len(p)-n), r.next-r.from))], r.from)
		n, err = n+got, unexpected(err)
	}
	return n, err
}

// nextFrame moves to the next frame, and passes over it if it is of the other stream.
func (r *streamReader) nextFrame() error {
	var buf [binary.MaxVarintLen64]byte
	n, err := r.data.ReadAt(buf[:], r.next)
	if n == 0 || err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	head, size := binary.Uvarint(buf[:n])
	if size <= 0 || head > math.MaxInt64/4 {
		return ErrData
	}
	r.from = r.next + int64(size)
	r.next = r.from + int64(head>>1)
	if head&1 != r.stream {
		r.from = r.next
	}
	return nil
}

func unexpected(err error) error {
	if errors.Is(err, io.EOF) || err == io.ErrUnexpectedEOF { //nolint:errorlint // one that is wrapped is a failed read, and not the data's end
		return ErrData
	}
	return err
}

// An edit stands for some text that is as in the source, and then some that replaces a piece of the source.
// After the last edit, the text and the source are the same.
type edit struct {
	copied, replacement int // bytes of text
	kind                kind
	source              []byte
}

// A kind is what a piece of the source is.
type kind uint8

const (
	other kind = iota
	openingTag
	closingTag

	kindBits = 2
)

func appendEdit(dst []byte, e edit) []byte {
	dst = binary.AppendUvarint(dst, uint64(e.copied))
	dst = binary.AppendUvarint(dst, uint64(e.replacement<<kindBits|int(e.kind)))
	return append(binary.AppendUvarint(dst, uint64(len(e.source))), e.source...)
}

func editsOf(data io.ReaderAt) *bufio.Reader {
	return bufio.NewReader(io.NewSectionReader(&streamReader{data: data, stream: editStream}, 0, math.MaxInt64))
}

// read reads the next edit into e. After the last, it returns [io.EOF].
func (e *edit) read(r *bufio.Reader) error {
	if _, err := r.Peek(1); err != nil {
		return err
	}
	var numbers [3]uint64
	for i := range numbers {
		n, err := binary.ReadUvarint(r)
		if err != nil {
			return unexpected(err)
		}
		numbers[i] = n
	}
	if max(numbers[0], numbers[1]) > 1<<50 || numbers[2] > 2*maxPiece {
		return ErrData
	}
	size := int(numbers[2])
	*e = edit{int(numbers[0]), int(numbers[1] >> kindBits), kind(numbers[1] % (1 << kindBits)), slices.Grow(e.source[:0], size)[:size]}
	_, err := io.ReadFull(r, e.source)
	return unexpected(err)
}
