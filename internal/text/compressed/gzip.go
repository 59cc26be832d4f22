package compressed

import (
	"bufio"
	"compress/gzip"
	"io"
)

// A gzipReader decompresses gzip streams that lie end to end and may be followed by zeros. It is no [paddedReader],
// since Deflate would decode the added zeros, and so end a cut file with text that it never had.
type gzipReader struct {
	gzip.Reader
	file *bufio.Reader
	err  error
}

func readGzip(src io.Reader) (io.ReadCloser, error) {
	g := &gzipReader{file: bufio.NewReaderSize(src, 32<<10)}
	if err := g.startStream(); err != nil {
		return nil, err
	}
	return g, nil
}

func (g *gzipReader) Read(p []byte) (n int, _ error) {
	for n == 0 && len(p) > 0 && g.err == nil {
		n, g.err = g.Reader.Read(p)
		if g.err == io.EOF { //nolint:errorlint // only io.EOF itself is the end of a reader
			g.err = g.nextStream()
		} else {
			g.err = cutIfEnded(g.err)
		}
	}
	return n, g.err
}

func (g *gzipReader) startStream() error {
	err := g.Reset(g.file)
	g.Multistream(false)
	return cutIfEnded(err)
}

// cutIfEnded returns ErrCut if the error of a read within a stream is the file's end, and otherwise that error.
func cutIfEnded(err error) error {
	if err == io.EOF || err == io.ErrUnexpectedEOF { //nolint:errorlint // a wrapped one is a failed read
		return ErrCut
	}
	return err
}

// nextStream is called at a stream's end. It returns [io.EOF] if only zeros follow.
func (g *gzipReader) nextStream() error {
	if next, err := g.file.Peek(1); err != nil {
		return err
	} else if next[0] != 0 {
		return g.startStream()
	}
	for {
		if b, err := g.file.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			return gzip.ErrHeader
		}
	}
}
