package ingest

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/text/compressed"
)

// A zipContent reads a member of a zip file. It opens the member only when it is first read, so that a
// member which is left out need not be readable.
type zipContent struct {
	members *zip.Reader
	file    *zip.File
	opened  io.ReadCloser
	err     error
}

func (c *zipContent) Read(p []byte) (int, error) {
	if c.opened == nil && c.err == nil {
		c.opened, c.err = c.open()
	}
	if c.err != nil {
		return 0, c.err
	}
	return c.opened.Read(p)
}

func (c *zipContent) close() {
	if c.err == nil && c.opened != nil {
		_ = c.opened.Close() // it was only read
	}
}

func (c *zipContent) open() (io.ReadCloser, error) {
	const encrypted = 1
	f := c.file
	if f.Flags&encrypted != 0 {
		return nil, errors.New("it is encrypted: unpack it first, with 7z x")
	}
	if decompress := compressed.ZipDecompressor(f); decompress != nil {
		c.members.RegisterDecompressor(f.Method, func(src io.Reader) io.ReadCloser {
			r, err := decompress(src)
			if err != nil {
				return io.NopCloser(errorReader{err})
			}
			return r
		})
	}
	r, err := f.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		names := map[uint16]string{1: "Shrink", 6: "Implode", 9: "Deflate64", 98: "PPMd"}
		return nil, fmt.Errorf("wtc lacks its method, %s: unpack it first, with 7z x", cmp.Or(names[f.Method], fmt.Sprint("number ", f.Method)))
	}
	return r, explainZip(err)
}

// An errorReader is a reader that only returns an error.
type errorReader struct{ err error }

func (f errorReader) Read([]byte) (int, error) { return 0, f.err }
