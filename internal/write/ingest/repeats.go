package ingest

import (
	"bytes"

	"github.com/klauspost/compress/zstd"
)

// A log in which one error repeats for hours expands thousands of times, as a decompression bomb does. The limit on
// expansion is there to bound the disk, the memory and the time that a small file can take. Repeated lines take
// hardly any disk, since packing shrinks them again, and no more memory than other text. So they have a limit of
// their own, which only bounds the time.
const (
	// repeatRatio is the bytes of repeated lines that may come of each byte of a file. One pass of gzip, xz or
	// zstd cannot reach it, but compressed files inside one another can.
	repeatRatio = 50_000
	// maxRepeats is the most bytes of repeated lines in one file, which take a few minutes to store.
	maxRepeats = 8 << 30
	// repeatBlock is how many bytes are judged together.
	repeatBlock = 64 << 10
)

// A repeatCounter counts the bytes of a stream that lie in blocks of repeated lines.
type repeatCounter struct {
	count         int
	block, packed []byte
	encoder       *zstd.Encoder // nil until it is needed
}

// add takes the stream's next bytes.
func (c *repeatCounter) add(p []byte) {
	for len(p) > 0 {
		n := min(len(p), repeatBlock-len(c.block))
		if c.block, p = append(c.block, p[:n]...), p[n:]; len(c.block) < repeatBlock {
			return
		} else if c.blockRepeats() {
			c.count += repeatBlock
		}
		c.block = c.block[:0]
	}
}

// blockRepeats reports whether the block is lines that shrink to an eighth. Without line ends it may be a part of one
// huge word, and a run of NULs may be a header of a tar file. Words and members take memory, however they repeat.
func (c *repeatCounter) blockRepeats() bool {
	if bytes.IndexByte(c.block, '\n') < 0 || bytes.Contains(c.block, []byte("\x00\x00\x00\x00")) {
		return false
	} else if c.encoder == nil {
		c.encoder = quickEncoder()
	}
	c.packed = c.encoder.EncodeAll(c.block, c.packed[:0])
	return len(c.packed) <= repeatBlock/8
}

func quickEncoder() *zstd.Encoder {
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1)) // the options are valid
	return encoder
}
