package store

import (
	"slices"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/paged"
)

// inPlace is the body of an extent that lies whole in memory, mapped or mended. Each page's checksum is checked when
// the page is first used.
type inPlace struct {
	data     []byte
	sums     pageSums
	verified []atomic.Uint64 // a bit for each page, set once its checksum has been checked
}

// hold makes the extent's body lie in place, given all the extent's bytes.
func (e *Extent) hold(whole []byte) {
	e.inPlace = inPlace{slices.Clip(whole[e.loc.front():][:e.loc.Length]), whole[labelSize:], make([]atomic.Uint64, e.loc.pages()/64+1)}
	e.body = paged.InPlaceByOffsets(e.data, e.verify)
}

// verify panics unless the pages under the body's bytes from lo up to hi have the right checksums. A page that has
// passed is not checked again.
func (e *Extent) verify(lo, hi int) {
	if lo == hi {
		return
	}
	for page, last := uint(lo)/pageSize, uint(hi-1)/pageSize; page <= last; page++ {
		if !e.isVerified(page) {
			e.check(e.sums, int(page), e.page(int(page)))
			e.trust(int(page))
		}
	}
}

func (b *inPlace) isVerified(page uint) bool { return b.verified[page/64].Load()>>(page%64)&1 != 0 }
func (b *inPlace) trust(page int)            { b.verified[page/64].Or(1 << (page % 64)) }
func (b *inPlace) page(i int) []byte         { return b.data[i*pageSize : min((i+1)*pageSize, len(b.data))] }

// Fetch is [paged.Bytes.Read] for a part of one of the extent's sections that is to be read only once.
// If the part is mapped, long and has not been read before, the result is a copy in *buf: reading a file costs
// a fraction of faulting its pages in, above all in a virtual machine.
func (e *Extent) Fetch(section *paged.Bytes, lo, hi int, buf *[]byte) []byte {
	const long = 8 * pageSize
	if _, mapped := e.file.backing.(mapping); !mapped || e.file.src == nil || section.InPages() || hi-lo < long {
		return section.Read(lo, hi, buf)
	}
	part := section.Part(lo, hi)
	offset := part.Start()
	if e.isVerified(uint(offset+part.Len()/2) / pageSize) {
		return section.Slice(lo, hi)
	}
	start, end := offset&^(pageSize-1), min((offset+part.Len()-1)|(pageSize-1)+1, len(e.data))
	pages := grown(buf, end-start)
	e.file.readFull(e.file.src, pages, e.loc.Offset+e.loc.front()+start)
	e.check(e.sums, start/pageSize, pages)
	for at := start; at < end; at += pageSize {
		e.trust(at / pageSize)
	}
	return pages[offset-start:][:part.Len()]
}
