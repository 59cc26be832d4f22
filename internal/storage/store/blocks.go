package store

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/base/panics"
	"github.com/wtc/wtc/internal/storage/cache"
)

// blockSize is the least that is read of an extent's body at a time: a whole number of pages. A rank needs a few
// bytes of a directory and a few KiB of a node, so larger blocks would mostly go unused.
const blockSize = 4 * pageSize

// A blockReader is the backing of a file that any [io.ReaderAt] gives. Each extent's body is read in blocks, which are
// verified at once and kept in the cache. A read that fails leaves nothing behind, so it can be tried again.
type blockReader struct {
	file *File
	src  io.ReaderAt
}

// OpenReaderAt is like [Open] for the size bytes that src gives. name stands for a path in errors. The file never
// closes src.
func OpenReaderAt(ctx context.Context, src io.ReaderAt, size int, name string) (*File, error) {
	f := &File{path: name, settings: SettingsOf(ctx)}
	src = io.NewSectionReader(callersReader{src}, 0, int64(size))
	if err := f.readState(src, func() (int, error) { return size, nil }); err != nil {
		return nil, f.Name(err)
	}
	f.backing, f.size = blockReader{f, src}, f.state.end()
	return f, nil
}

// A callersReader is a reader whose panics say nothing of the archive.
type callersReader struct{ src io.ReaderAt }

func (r callersReader) ReadAt(p []byte, offset int64) (n int, err error) {
	new(panics.Relay).Call(func() { n, err = r.src.ReadAt(p, offset) })
	return n, err
}

func (r blockReader) read(lo, hi int, buf *[]byte) []byte {
	dst := grown(buf, hi-lo)
	r.file.readFull(r.src, dst, lo)
	return dst
}

func (r blockReader) attach(e *Extent) {
	b := &blocks{blockReader: r, extent: e, kept: r.file.pageOwner().Cache, slots: make([]cache.Slot, (e.loc.Length+blockSize-1)/blockSize)}
	e.body = paged.From(b).WithHints(b.willRead)
}

func (blockReader) showsUnverified() bool { return false }
func (blockReader) close() error          { return nil }

// blocks are the body of one extent, as a [paged.Source].
type blocks struct {
	blockReader
	extent *Extent
	kept   *cache.Owner
	slots  []cache.Slot // by block
	sums   cache.Slot
}

func (b *blocks) Len() int { return b.extent.loc.Length }

func (b *blocks) Page(offset int) (start int, block []byte) {
	i := offset / blockSize
	block = b.slots[i].Cached()
	if block == nil {
		block = b.kept.Load(&b.slots[i], func() []byte { return b.fetch(i, i+1) })
	}
	return i * blockSize, block
}

// willRead fetches the blocks that the cache lacks from offset lo up to hi, with one read for each run of them.
func (b *blocks) willRead(lo, hi int) {
	if !b.kept.HasRoomFor(hi - lo + 2*blockSize) {
		return
	}
	for i, end := lo/blockSize, (hi+blockSize-1)/blockSize; i < end; i++ {
		first := i
		for i < end && b.slots[i].Cached() == nil {
			i++
		}
		if i-first < 2 { // Page does as well, and has other threads wait instead of reading the block too
			continue
		}
		for block := range slices.Chunk(b.fetch(first, i), blockSize) {
			b.kept.Load(&b.slots[first], func() []byte { return bytes.Clone(block) }) // so that each can be freed alone
			first++
		}
	}
}

// fetch reads the blocks from first up to end into new memory, and verifies them.
func (b *blocks) fetch(first, end int) []byte {
	loc := b.extent.loc
	sums := b.sums.Cached()
	if sums == nil {
		sums = b.kept.Load(&b.sums, func() []byte { return b.readNew(loc.Offset+labelSize, 4*loc.pages()) })
	}
	data := b.readNew(loc.Offset+loc.front()+first*blockSize, min(end*blockSize, loc.Length)-first*blockSize)
	b.extent.check(sums, first*blockSize/pageSize, data)
	return data
}

func (b *blocks) readNew(offset, length int) []byte {
	data := make([]byte, length)
	b.file.readFull(b.src, data, offset)
	return data
}
