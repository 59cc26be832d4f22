package pack

import (
	"bytes"
	"encoding/binary"
	"math"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/cache"
)

// Pages are a packed section, as a [paged.Source]. They are safe for concurrent use.
type Pages struct {
	owner        *Owner
	length       int
	runs         []placedRun
	ends, stored paged.Bytes
	slots        []cache.Slot // by page
}

// A placedRun is a [Run] with its place in the section.
type placedRun struct {
	start, end int
	firstPage  int
	pageSize   int
}

// An Owner is a file whose sections are packed.
type Owner struct {
	// Malformed is the value of the panic for a section that cannot be unpacked.
	Malformed error
	Cache     *cache.Owner // keeps the unpacked pages
}

// Open returns the pages of what [Encode] wrote, and unpacks none of them. Like [Pages.Page], it panics
// if the section is malformed.
func Open(section paged.Bytes, owner *Owner) *Pages {
	demand := func(ok bool) {
		if !ok {
			panic(owner.Malformed)
		}
	}
	demand(section.Len() >= numberSize)
	runs := number(&section, 0)
	endsAt := (1 + 2*runs) * numberSize
	demand(runs <= maxRuns && endsAt <= section.Len())
	p, pages := &Pages{owner: owner}, 0
	for i := range runs {
		r := Run{Length: number(&section, 1+2*i), PageSize: number(&section, 2+2*i)}
		demand(r.PageSize > 0 && r.PageSize <= MaxPageSize)
		p.runs = append(p.runs, placedRun{p.length, p.length + r.Length, pages, r.PageSize})
		p.length, pages = p.length+r.Length, pages+r.pages()
	}
	// Each page takes its end and at least one byte, so the file's size bounds the number of slots.
	pagesAt := endsAt + pages*numberSize
	demand(pagesAt+pages <= section.Len() && p.length <= math.MaxUint32)
	p.ends, p.stored, p.slots = section.Part(endsAt, pagesAt), section.Part(pagesAt, section.Len()), make([]cache.Slot, pages)
	return p
}

// number returns number i of a table.
func number(table *paged.Bytes, i int) int {
	return int(binary.LittleEndian.Uint32(table.Slice(i*numberSize, (i+1)*numberSize)))
}

// Len returns the number of bytes that the section had before it was packed.
func (p *Pages) Len() int { return p.length }

// Page returns the page that holds an offset, and where the page starts. It unpacks the page unless the
// cache has it.
func (p *Pages) Page(offset int) (start int, page []byte) {
	i, start, r := p.find(offset)
	page = p.slots[i].Cached()
	if page == nil {
		page = p.owner.Cache.Load(&p.slots[i], func() []byte { return p.unpack(i, min(r.pageSize, r.end-start)) })
	}
	return start, page
}

// find returns the number of the page that holds an offset, where the page starts, and its run.
func (p *Pages) find(offset int) (page, start int, r *placedRun) {
	r = &p.runs[0]
	for i := 1; offset >= r.end; i++ {
		r = &p.runs[i]
	}
	inRun := int(uint32(offset-r.start) / uint32(r.pageSize))
	return r.firstPage + inRun, r.start + inRun*r.pageSize, r
}

// WillRead passes a hint on to the stored bytes, for the pages from offset lo up to hi. It leaves out those at either
// end that the cache has.
func (p *Pages) WillRead(lo, hi int) {
	first, _, _ := p.find(lo)
	last, _, _ := p.find(hi - 1)
	for first <= last && p.slots[first].Cached() != nil {
		first++
	}
	for first < last && p.slots[last].Cached() != nil {
		last--
	}
	if first >= last {
		return
	}
	if from, to := p.end(first-1), p.end(last); from < to && to <= p.stored.Len() { // or else unpack will refuse a page
		p.stored.WillRead(from, to)
	}
}

// end returns where page i ends among the stored pages. Page -1 ends at 0.
func (p *Pages) end(i int) int {
	if i < 0 {
		return 0
	}
	return number(&p.ends, i)
}

// unpack returns the bytes of page i, in new memory.
func (p *Pages) unpack(i, size int) []byte {
	lo, hi := p.end(i-1), p.end(i)
	if lo >= hi || hi > p.stored.Len() || hi-lo > size {
		panic(p.owner.Malformed)
	}
	stored := p.stored.Slice(lo, hi)
	if len(stored) == size {
		return bytes.Clone(stored)
	}
	u, _ := unpackers.Get().(*unpacker)
	page, err := u.decoder.DecodeAll(stored, u.buf[:0:size+slack])
	if err != nil || len(page) != size {
		panic(p.owner.Malformed)
	}
	page = bytes.Clone(page)
	unpackers.Put(u)
	return page
}

// slack is the room after a page that lets the decoder copy in whole words. A page is decoded in a buffer
// and then copied, since a page with its slack would take the allocator's next larger size.
const slack = 32

// An unpacker decodes pages on one goroutine.
type unpacker struct {
	decoder *zstd.Decoder
	buf     []byte
}

var unpackers = sync.Pool{New: func() any {
	// With these limits, the decoder refuses a frame that claims more than its buffer holds before it
	// allocates anything. The options are valid, so there is no error.
	decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true), zstd.WithDecoderMaxMemory(2*MaxPageSize))
	return &unpacker{decoder, make([]byte, MaxPageSize+slack)}
}}
