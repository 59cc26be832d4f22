package ingest

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// maxWindow is the largest window, in bytes of earlier output, that a compressed file may refer back to. It
// is the window of zstd --long=31.
const maxWindow = 1 << 31

func readGzip(src io.Reader) (io.ReadCloser, error) {
	p := newPadded(src, 10, gzip.ErrHeader)
	return p.through(gzip.NewReader(p.buffered))
}

func readBzip2(src io.Reader) (io.ReadCloser, error) {
	p := newPadded(src, 2, bzip2.StructuralError("bad magic value in continuation file"))
	return p.through(io.NopCloser(bzip2.NewReader(p.buffered)), nil)
}

func readZstd(src io.Reader) (io.ReadCloser, error) {
	p := newPadded(src, 4, zstd.ErrMagicMismatch)
	d, err := zstd.NewReader(p.buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	return p.through(d.IOReadCloser(), nil)
}

// A padded decompresses one or more compressed streams that lie end to end and may be followed by zeros, as
// in the output of macOS's tar.
//
// After each stream, the decompressor reads the header of the next. So that every file ends in the same way,
// a padded adds one header's worth of zeros to the file. A file is then whole if, and only if, the
// decompressor ends by refusing a header of zeros, after which there are only zeros.
type padded struct {
	io.ReadCloser // the decompressor
	buffered      *bufio.Reader
	file          zeroWatcher
	headerSize    int
	errHeader     error // the decompressor's error for a bad header
	err           error
}

// A zeroWatcher reads a file, and keeps track of where its last byte other than zero lies. It can also add
// zeros after the file's end.
type zeroWatcher struct {
	src      io.Reader
	zeros    int // how many zeros are yet to be added
	read     int // bytes so far, added zeros included
	size     int // bytes of the file so far
	dataSize int // bytes up to the last that is not zero
}

func (w *zeroWatcher) Read(p []byte) (n int, err error) {
	n, err = w.src.Read(p)
	if data := len(bytes.TrimRight(p[:n], "\x00")); data > 0 {
		w.dataSize = w.read + data
	}
	w.size += n
	if err == io.EOF && w.zeros > 0 { //nolint:errorlint // only io.EOF itself is the end of a reader
		added := min(w.zeros, len(p)-n)
		clear(p[n:][:added])
		n, err, w.zeros, w.src = n+added, nil, w.zeros-added, bytes.NewReader(nil)
	}
	w.read += n
	return n, err
}

func newPadded(src io.Reader, headerSize int, errHeader error) *padded {
	p := &padded{file: zeroWatcher{src: src, zeros: headerSize}, headerSize: headerSize, errHeader: errHeader}
	p.buffered = bufio.NewReaderSize(&p.file, 32<<10)
	return p
}

// through gives p its decompressor, which reads p.buffered and reads no further than it needs to.
func (p *padded) through(decompressor io.ReadCloser, err error) (io.ReadCloser, error) {
	p.ReadCloser = decompressor
	if err != nil {
		return nil, p.outcome(err)
	}
	return p, nil
}

func (p *padded) Read(buf []byte) (n int, _ error) {
	if p.err == nil {
		n, p.err = p.ReadCloser.Read(buf)
		p.err = p.outcome(p.err)
	}
	return n, p.err
}

var errCut = errors.New("it is cut short")

// outcome turns an error of the decompressor into the error that a reader of p should get: [io.EOF] if the
// file is whole, errCut if the file ends within a stream, and otherwise the error itself.
func (p *padded) outcome(err error) error {
	if err == nil {
		return nil
	}
	used := p.file.read - p.buffered.Buffered()
	if end := used - p.headerSize; errors.Is(err, p.errHeader) && end > 0 && end <= p.file.size {
		for p.file.dataSize <= end {
			if _, err := p.buffered.Discard(p.buffered.Size()); err != nil && p.file.dataSize <= end {
				return err
			}
		}
	}
	if used > p.file.size || errors.Is(err, io.EOF) {
		return errCut
	}
	return err
}

func readXZ(src io.Reader) (io.ReadCloser, error) {
	// The library would drop a stream that arrives in the same read as io.EOF. A buffer that is larger than
	// the library's own delivers the last bytes and io.EOF in separate reads.
	d, err := xz.NewReader(bufio.NewReaderSize(src, 32<<10), maxWindow)
	return io.NopCloser(xzReader{d}), explainXZ(err)
}

type xzReader struct{ *xz.Reader }

func (r xzReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	return n, explainXZ(err)
}

func explainXZ(err error) error {
	switch {
	case errors.Is(err, xz.ErrBuf):
		return errCut
	case errors.Is(err, xz.ErrOptions):
		return errors.New("it has an xz filter that wtc lacks, such as ARM64 or RISC-V: unpack it first, with xz -d")
	default:
		return err
	}
}
