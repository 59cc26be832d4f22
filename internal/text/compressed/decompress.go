package compressed

import (
	"archive/zip"
	"bufio"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
)

// maxWindow is the largest window, in bytes of earlier output, that a compressed file may refer back to. It
// is the window of zstd --long=31.
const maxWindow = 1 << 31

func readBzip2(src io.Reader) (io.ReadCloser, error) {
	p := newPaddedReader(src, 2, bzip2.StructuralError("bad magic value in continuation file"))
	return p.through(io.NopCloser(bzip2.NewReader(p.buffered)), nil)
}

func readZstd(src io.Reader) (io.ReadCloser, error) {
	p := newPaddedReader(src, 4, zstd.ErrMagicMismatch)
	d, err := zstd.NewReader(p.buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	return p.through(d.IOReadCloser(), nil)
}

// A paddedReader decompresses one or more compressed streams that lie end to end and may be followed by zeros, as
// in the output of macOS's tar.
//
// After each stream, the decompressor reads the header of the next. So that every file ends in the same way,
// a paddedReader adds one header's worth of zeros to the file. A file is then whole if, and only if, the
// decompressor ends by refusing a header of zeros, after which there are only zeros.
type paddedReader struct {
	io.ReadCloser // the decompressor
	buffered      *bufio.Reader
	file          ZeroWatcher
	headerSize    int
	errHeader     error // the decompressor's error for a bad header
	err           error
}

func newPaddedReader(src io.Reader, headerSize int, errHeader error) *paddedReader {
	p := &paddedReader{file: ZeroWatcher{Src: src, zeros: headerSize}, headerSize: headerSize, errHeader: errHeader}
	p.buffered = bufio.NewReaderSize(&p.file, 32<<10)
	return p
}

// through gives p its decompressor, which reads p.buffered and reads no further than it needs to.
func (p *paddedReader) through(decompressor io.ReadCloser, err error) (io.ReadCloser, error) {
	p.ReadCloser = decompressor
	if err != nil {
		return nil, p.outcome(err)
	}
	return p, nil
}

func (p *paddedReader) Read(buf []byte) (n int, _ error) {
	if p.err == nil {
		n, p.err = p.ReadCloser.Read(buf)
		if n > 0 && p.used() > p.file.size { // the bytes are of a block that the added zeros have completed
			n, p.err = 0, ErrCut
		}
		p.err = p.outcome(p.err)
	}
	return n, p.err
}

// used returns how many bytes the decompressor has taken, added zeros included.
func (p *paddedReader) used() int { return p.file.Offset - p.buffered.Buffered() }

// ErrCut is the error for a file that ends too soon.
var ErrCut = errors.New("it is cut short")

// outcome turns an error of the decompressor into the error that a reader of p should get: [io.EOF] if the
// file is whole, ErrCut if the file ends within a stream, and otherwise the error itself.
func (p *paddedReader) outcome(err error) error {
	if err == nil {
		return nil
	}
	used := p.used()
	if end := used - p.headerSize; errors.Is(err, p.errHeader) && end > 0 && end <= p.file.size {
		for p.file.DataSize <= end {
			if _, err := p.buffered.Discard(p.buffered.Size()); err != nil && p.file.DataSize <= end {
				return err
			}
		}
	}
	if used > p.file.size || errors.Is(err, io.EOF) {
		return ErrCut
	}
	return err
}

// ZipDecompressor returns the decompressor for a member whose method package zip lacks, or nil.
func ZipDecompressor(f *zip.File) func(io.Reader) (io.ReadCloser, error) {
	switch f.Method {
	case 12:
		return readBzip2
	case 14:
		return func(src io.Reader) (io.ReadCloser, error) { return readZipLZMA(src, f.UncompressedSize64) }
	case 20, 93:
		return readZstd
	case 95:
		return readXZ
	default:
		return nil
	}
}
