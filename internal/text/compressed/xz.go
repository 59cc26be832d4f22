package compressed

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/mikelolasagasti/xz"
	"github.com/ulikunitz/xz/lzma"
)

// Two libraries are needed. Only mikelolasagasti/xz has the BCJ and delta filters of .xz, and it is also the quicker
// by a third. Only ulikunitz/xz reads the older LZMA, which a member of a zip file may be in.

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
		return ErrCut
	case errors.Is(err, xz.ErrOptions):
		return errors.New("it has an xz filter that wtc lacks, such as ARM64 or RISC-V: unpack it first, with xz -d")
	default:
		return err
	}
}

// readZipLZMA reads an LZMA member that unpacks to size bytes. The member's header has the same settings as
// an .lzma file's, but lacks the size, so readZipLZMA makes an .lzma header for the library.
func readZipLZMA(src io.Reader, size uint64) (io.ReadCloser, error) {
	const settingsAt, windowAt, headerSize = 4, 5, 9
	header := make([]byte, headerSize)
	if _, err := io.ReadFull(src, header); err != nil {
		return nil, ErrCut
	}
	// The library allocates the whole window at once, and a window larger than the member is never needed.
	window := min(uint64(binary.LittleEndian.Uint32(header[windowAt:])), max(size, lzma.MinDictCap))
	binary.LittleEndian.PutUint32(header[windowAt:], uint32(window))
	header = binary.LittleEndian.AppendUint64(header[settingsAt:], size)
	r, err := lzma.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), src)))
	return io.NopCloser(r), err
}
