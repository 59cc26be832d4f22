package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/pack"
)

// An Extent is one immutable unit of the file, a segment or a manifest, whose body is divided into
// tagged sections. It is safe for concurrent use. Its methods must be called inside [Set.Guard].
type Extent struct {
	file    *File
	loc     Location
	body    paged.Bytes
	inPlace        // empty if the body is read in blocks
	table   []byte // a row for each section: its tag, offset and length
	// packed has, for each row of the table, the pages of that section if it is packed and has been opened.
	packed []atomic.Pointer[pack.Pages]
	// Flawed says that some pages are known to be bad, and could not be mended. It is only ever set
	// in a file from [OpenDamaged].
	Flawed bool
}

// Extent returns the extent at loc. It panics if the extent lies outside the file, or if the
// extent's table of sections is damaged.
func (f *File) Extent(loc Location) *Extent {
	_, mends := f.backing.(*patched)
	if !loc.valid() || loc.Offset+loc.front() > f.size || !mends && loc.End() > f.size {
		panic(f.Name(Damaged("a segment lies outside the file")))
	}
	e := &Extent{file: f, loc: loc}
	f.noteOpened(loc)
	f.backing.attach(e)
	e.table = e.readTable()
	e.packed = make([]atomic.Pointer[pack.Pages], len(e.table)/sectionRow)
	return e
}

// cut returns length bytes of the body from offset on, as the table of sections gives those numbers.
func (e *Extent) cut(offset, length uint64) paged.Bytes {
	if size := uint64(e.loc.Length); offset > size || length > size-offset {
		panic(e.file.Name(errSectionTable))
	}
	return e.body.Part(int(offset), int(offset+length))
}

// FailedReads returns how many reads of the extent's file have failed so far. What was reading at such a time may
// have stopped halfway, and must not be used again.
func (e *Extent) FailedReads() int64 { return e.file.failedReads.Load() }

// pageSums has a CRC-32C for each page of an extent's body.
type pageSums []byte

func (s pageSums) matches(page int, data []byte) bool {
	return checksum(data) == binary.LittleEndian.Uint32(s[4*page:])
}

// check panics unless data, which is some pages of the body from the first on, has the right checksums.
func (e *Extent) check(sums pageSums, first int, data []byte) {
	for at := 0; at < len(data); at += pageSize {
		if page := first + at/pageSize; !sums.matches(page, data[at:min(at+pageSize, len(data))]) {
			panic(e.file.Name(Damaged(fmt.Sprintf("the page at byte %d fails its checksum", e.loc.Offset+e.loc.front()+page*pageSize))))
		}
	}
}

// checkPages checks every page of the body, as the backing has it now, and then shows the page to visit. It returns
// the extent's front.
func (e *Extent) checkPages(visit func(page int, data []byte)) (front []byte) {
	bodyAt := e.loc.Offset + e.loc.front()
	front = e.file.backing.read(e.loc.Offset, bodyAt, new([]byte))
	readFunc(e.file.backing.read).eachPage(bodyAt, bodyAt+e.loc.Length, func(page int, data []byte) {
		e.check(front[labelSize:], page, data)
		visit(page, data)
	})
	return front
}

// VerifyAll checks every byte of the extent, including the pages that have been verified before. It
// panics if it finds damage.
func (e *Extent) VerifyAll() {
	loc := e.loc
	back := e.file.backing.read(loc.Offset+loc.front()+loc.Length, loc.End(), new([]byte))
	padding, syndrome := back[:loc.padded(loc.Length)-loc.Length], storedParity(loc, back)
	front := e.checkPages(func(page int, data []byte) {
		syndrome.add(page, data)
		if e.data != nil {
			e.trust(page)
		}
	})
	if !bytes.HasPrefix(front, loc.label()) || !isZero(front[labelSize+4*loc.pages():]) || !isZero(padding) || !isZero(syndrome.data) {
		panic(e.file.Name(Damaged(fmt.Sprintf("the segment at byte %d has an invalid label, padding or parity", loc.Offset))))
	}
}
