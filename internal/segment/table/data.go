package table

import (
	"encoding/binary"
	"slices"
	"sort"
	"sync"
	"weak"

	"github.com/klauspost/compress/zstd"

	"github.com/wtc/wtc/internal/storage/store"
)

// A segment's data is stored in frames, one for each chunk that has data. A frame is compressed
// with zstd if that makes it shorter, and is otherwise stored as it is. A table has a row for each
// frame and a row for the end. A row has two offsets: in the decoded data, and in the stored
// frames.
const (
	// MaxFrame is the most data that a chunk may have.
	MaxFrame     = 2 << 20
	frameRowSize = 8
)

// The options are constant and valid, so neither constructor can fail.
var (
	zstdEncoder = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderCRC(false), zstd.WithWindowSize(MaxFrame))
		return e
	})
	zstdDecoder = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0), zstd.WithDecoderMaxMemory(2*MaxFrame))
		return d
	})
)

// Compress returns the stored form of one frame of data, in new memory. It uses *buf as scratch
// space.
func Compress(data []byte, buf *[]byte) []byte {
	const least = 256 // so that the recipe of a byte-order mark does not start a zstd encoder
	if len(data) >= least {
		*buf = zstdEncoder().EncodeAll(data, (*buf)[:0])
		if len(*buf) < len(data) {
			data = *buf
		}
	}
	return slices.Clone(data)
}

// A Frame is one block of a segment's data, as [Compress] gave it.
type Frame struct {
	Stored []byte
	Size   int // of the data before it was compressed
}

// DataSections returns the sections that hold some frames, or none if there are no frames.
func DataSections(frames []Frame) []store.Section {
	if len(frames) == 0 {
		return nil
	}
	var rows []byte
	var stored [][]byte
	var offset, packed int
	addRow := func() {
		rows = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(rows, uint32(offset)), uint32(packed))
	}
	for _, f := range frames {
		addRow()
		stored, offset, packed = append(stored, f.Stored), offset+f.Size, packed+len(f.Stored)
	}
	addRow()
	return []store.Section{{Tag: TagFrames, Data: rows}, {Tag: TagData, Data: slices.Concat(stored...)}}
}

// A frame is one block of a segment's data, decompressed.
type frame struct {
	start int // the offset of the block in the segment's data
	data  []byte
}

// Data returns the segment's data from offset up to the end of the frame that holds that offset.
// The caller must not change the bytes.
func (shelf *Shelf) Data(offset int) []byte {
	f := shelf.lastFrame.Value()
	if f == nil || offset < f.start || offset >= f.start+len(f.data) {
		f = shelf.frameAt(offset)
		shelf.lastFrame.Set(f)
	}
	return f.data[offset-f.start:]
}

func (shelf *Shelf) frameAt(offset int) *frame {
	rows := shelf.extent.Verified(TagFrames)
	at := func(row, field int) int { return int(binary.LittleEndian.Uint32(rows[row*frameRowSize+4*field:])) }
	next := sort.Search(len(rows)/frameRowSize, func(i int) bool { return at(i, 0) > offset })
	start, frames := at(next-1, 0), shelf.extent.Section(TagData)
	var buf []byte
	stored := shelf.extent.Fetch(&frames, at(next-1, 1), at(next, 1), &buf)
	if len(stored) == at(next, 0)-start {
		return &frame{start, slices.Clone(stored)}
	}
	data, err := zstdDecoder().DecodeAll(stored, nil)
	if err != nil || len(data) != at(next, 0)-start {
		panic(store.Damaged("a frame of data cannot be decoded"))
	}
	return &frame{start, data}
}

// A frameCache keeps the frame that was last decoded, since small documents share frames. It holds
// the frame weakly, so that reading through many segments does not pile up a frame for each.
type frameCache struct {
	mu   sync.Mutex
	last weak.Pointer[frame]
}

func (c *frameCache) Value() *frame {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.last.Value()
}

func (c *frameCache) Set(f *frame) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.last = weak.Make(f)
}
