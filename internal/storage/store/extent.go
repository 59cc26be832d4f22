package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/pack"
)

// An Extent is one immutable unit of the file, a segment or a manifest, whose body is divided into
// tagged sections. It is safe for concurrent use. Its methods must be called inside [Set.Guard].
type Extent struct {
	file     *File
	loc      Location
	whole    []byte          // the front, the body and the parity
	data     []byte          // the body
	sums     []byte          // a CRC-32C for each page of the body
	verified []atomic.Uint64 // a bit for each page, set once its checksum has been checked
	table    []byte          // a row for each section: its tag, offset and length
	// packed has, for each row of the table, the pages of that section if it is packed and has been opened.
	packed []atomic.Pointer[pack.Pages]
	// Flawed says that some pages are known to be bad, and could not be mended. It is only ever set
	// in a file from [OpenDamaged].
	Flawed bool
}

// Extent returns the extent at loc. It panics if the extent lies outside the file, or if the
// extent's table of sections is damaged.
func (f *File) Extent(loc Location) *Extent {
	if !loc.valid() || loc.Offset+loc.front() > len(f.data) || f.mended == nil && loc.End() > len(f.data) {
		panic(f.Name(Damaged("a segment lies outside the file")))
	}
	e := &Extent{file: f, loc: loc, verified: make([]atomic.Uint64, loc.pages()/64+1)}
	f.noteOpened(loc)
	if f.mended != nil {
		e.mend()
	} else {
		e.use(f.data[loc.Offset:loc.End()])
	}
	e.verify(e.data[:4])
	var ok bool
	e.table, ok = cut(e.data, 4, sectionRow*uint64(binary.LittleEndian.Uint32(e.data)))
	if !ok {
		panic(e.file.Name(errSectionTable))
	}
	e.verify(e.table)
	e.packed = make([]atomic.Pointer[pack.Pages], len(e.table)/sectionRow)
	return e
}

func (e *Extent) use(whole []byte) {
	e.whole, e.sums, e.data = whole, whole[labelSize:], slices.Clip(whole[e.loc.front():][:e.loc.Length])
}

// verify panics unless the pages under part, a slice of one of the extent's sections, have the
// right checksums. A page that has passed is not checked again.
func (e *Extent) verify(part []byte) {
	if len(part) == 0 {
		return
	}
	offset := offsetIn(e.data, part)
	for page, last := offset/pageSize, (offset+uint(len(part))-1)/pageSize; page <= last; page++ {
		if !e.isVerified(page) {
			e.verifyPage(int(page), e.data[page*pageSize:])
		}
	}
}

// Fetch is [paged.Bytes.Read] for a part of one of the extent's sections that is to be read only once.
// If the part is long and has not been read before, the result is a copy in *buf: reading a file costs
// a fraction of faulting its pages in, above all in a virtual machine.
func (e *Extent) Fetch(section *paged.Bytes, lo, hi int, buf *[]byte) []byte {
	const long = 8 * pageSize
	if section.InPages() {
		return section.Read(lo, hi, buf)
	}
	part := section.Peek(lo, hi)
	offset := int(offsetIn(e.data, part))
	if len(part) < long || e.file.mended != nil || e.file.src == nil || e.isVerified(uint(offset+len(part)/2)/pageSize) {
		e.verify(part)
		return part
	}
	start, end := offset&^(pageSize-1), min((offset+len(part)-1)|(pageSize-1)+1, len(e.data))
	if cap(*buf) < end-start {
		*buf = make([]byte, (end-start)*5/4)
	}
	pages := (*buf)[:end-start]
	if n, _ := e.file.src.ReadAt(pages, int64(e.loc.Offset+e.loc.front()+start)); n < len(pages) {
		panic(e.file.Name(errUnreadable))
	}
	for at := start; at < end; at += pageSize {
		e.verifyPage(at/pageSize, pages[at-start:])
	}
	return pages[offset-start:][:len(part)]
}

func (e *Extent) isVerified(page uint) bool { return e.verified[page/64].Load()>>(page%64)&1 != 0 }

// verifyPage checks the page that data starts with.
func (e *Extent) verifyPage(page int, data []byte) {
	if !e.matches(page, data) {
		panic(e.file.Name(e.badPage(page)))
	}
	e.trust(page)
}

func (e *Extent) badPage(page int) error {
	return Damaged(fmt.Sprintf("the page at byte %d fails its checksum", e.loc.Offset+e.loc.front()+page*pageSize))
}

func (e *Extent) matches(page int, data []byte) bool {
	return checksum(data[:min(pageSize, len(data))]) == binary.LittleEndian.Uint32(e.sums[4*page:])
}

func (e *Extent) trust(page int) { e.verified[page/64].Or(1 << (page % 64)) }

// VerifyAll checks every byte of the extent, including the pages that have been verified before. It
// panics if it finds damage.
func (e *Extent) VerifyAll() {
	loc, syndrome := e.loc, e.parity()
	for page := range loc.pages() {
		e.verifyPage(page, e.data[page*pageSize:])
		syndrome.add(page, e.page(page))
	}
	padding := slices.Concat(e.whole[labelSize+4*loc.pages():loc.front()], e.whole[loc.front():][loc.Length:align(loc.Length)])
	if !bytes.HasPrefix(e.whole, loc.label()) || !isZero(padding) || !isZero(syndrome.data) {
		panic(e.file.Name(Damaged(fmt.Sprintf("the segment at byte %d has an invalid label, padding or parity", loc.Offset))))
	}
}

func (e *Extent) page(i int) []byte { return e.data[i*pageSize : min((i+1)*pageSize, len(e.data))] }

// offsetIn returns the offset in whole at which part, a slice of whole, starts.
func offsetIn(whole, part []byte) uint { return uint(address(part) - address(whole)) }

func address(data []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(data))) }
