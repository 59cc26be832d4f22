package ingest

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz/lzma"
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
	if decompress := zipDecompressor(f); decompress != nil {
		c.members.RegisterDecompressor(f.Method, func(src io.Reader) io.ReadCloser {
			r, err := decompress(src)
			if err != nil {
				return io.NopCloser(failing{err})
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

// zipDecompressor returns the decompressor for a member whose method package zip lacks, or nil.
func zipDecompressor(f *zip.File) func(io.Reader) (io.ReadCloser, error) {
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

// readZipLZMA reads an LZMA member that unpacks to size bytes. The member's header has the same settings as
// an .lzma file's, but lacks the size, so readZipLZMA makes an .lzma header for the library.
func readZipLZMA(src io.Reader, size uint64) (io.ReadCloser, error) {
	const settingsAt, windowAt, headerSize = 4, 5, 9
	header := make([]byte, headerSize)
	if _, err := io.ReadFull(src, header); err != nil {
		return nil, errCut
	}
	// The library allocates the whole window at once, and a window larger than the member is never needed.
	window := min(uint64(binary.LittleEndian.Uint32(header[windowAt:])), max(size, lzma.MinDictCap))
	binary.LittleEndian.PutUint32(header[windowAt:], uint32(window))
	header = binary.LittleEndian.AppendUint64(header[settingsAt:], size)
	r, err := lzma.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), src)))
	return io.NopCloser(r), err
}

// A failing is a reader that only returns an error.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }
