package store

import (
	"encoding/binary"
	"fmt"
	"slices"
	"sync/atomic"
	"unsafe"
)

// A Tag names a section of an extent, in four bytes.
type Tag string

// An Extent is an immutable run of sections. It is safe for concurrent use.
// Its methods must be called inside [File.Guard].
type Extent struct {
	span     Span
	data     []byte
	sums     []byte          // a CRC-32C for each page of data, then padding
	verified []atomic.Uint64 // a bit for each page
	table    []byte
}

// Extent returns the extent at span.
func (f *File) Extent(span Span) (*Extent, error) {
	_, inside := cut(f.data, uint64(span.Offset), uint64(span.Length))
	whole, ok := cut(f.data, uint64(span.Offset), uint64(span.Size()))
	if !inside || !ok || span.Length < 4 {
		return nil, Damaged("a segment lies outside the file")
	}
	e := &Extent{
		span:     span,
		data:     whole[:span.Length:span.Length],
		sums:     whole[span.Length:],
		verified: make([]atomic.Uint64, span.pages()/64+1),
	}
	e.Verify(e.data[:4])
	if e.table, ok = cut(e.data, 4, sectionRow*uint64(binary.LittleEndian.Uint32(e.data))); !ok {
		return nil, Damaged("a segment has a bad table of sections")
	}
	e.Verify(e.table)
	return e, nil
}

// Section returns the bytes of a section, which are not yet verified. It panics
// if there is no such section.
func (e *Extent) Section(tag Tag) []byte {
	for row := range slices.Chunk(e.table, sectionRow) {
		if Tag(row[:4]) != tag {
			continue
		}
		if section, ok := cut(e.data, binary.LittleEndian.Uint64(row[4:]), binary.LittleEndian.Uint64(row[12:])); ok {
			return section
		}
	}
	panic(Damaged(fmt.Sprintf("a segment lacks its section %s", tag)))
}

// Verify panics unless the pages under part, a slice of one of the extent's
// sections, have the right checksums. It computes each page's only once.
func (e *Extent) Verify(part []byte) {
	if len(part) == 0 {
		return
	}
	offset := offsetIn(e.data, part)
	for page, last := offset/pageSize, (offset+uint(len(part))-1)/pageSize; page <= last; page++ {
		if e.verified[page/64].Load()>>(page%64)&1 == 0 {
			e.verifyPage(int(page))
		}
	}
}

func (e *Extent) verifyPage(page int) {
	start := page * pageSize
	if checksum(e.data[start:min(start+pageSize, len(e.data))]) != binary.LittleEndian.Uint32(e.sums[4*page:]) {
		panic(Damaged(fmt.Sprintf("the page at byte %d fails its checksum", e.span.Offset+start)))
	}
	e.verified[page/64].Or(1 << (page % 64))
}

// VerifyAll checks every byte of the extent, whether or not it has been before.
func (e *Extent) VerifyAll() {
	for page := range e.span.pages() {
		e.verifyPage(page)
	}
	if slices.ContainsFunc(e.sums[4*e.span.pages():], func(b byte) bool { return b != 0 }) {
		panic(Damaged("the padding after a segment is not zero"))
	}
}

// offsetIn returns where part, a slice of whole, starts in it.
func offsetIn(whole, part []byte) uint {
	return uint(uintptr(unsafe.Pointer(unsafe.SliceData(part))) - uintptr(unsafe.Pointer(unsafe.SliceData(whole))))
}
