package store

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/pack"
)

// A Tag names a section of an extent, in four small letters.
type Tag string

const errSectionTable = Damaged("a segment has an invalid table of sections")

// Packed returns the tag under which a section is stored in the form that [pack.Encode] gives: the same
// letters as capitals. A reader asks for the section by its usual tag.
func (tag Tag) Packed() Tag { return Tag(strings.ToUpper(string(tag))) }

// Verified returns all the bytes of a section, verified. It suits small sections.
func (e *Extent) Verified(tag Tag) []byte {
	// No small section comes near this size, whereas a few packed bytes could unpack to gigabytes.
	const largestPacked = 16 << 20
	section := e.Section(tag)
	if row, _ := e.rowOf(tag); e.isPacked(row) && section.Len() > largestPacked {
		panic(e.file.Name(Damaged(fmt.Sprintf("the section %s claims to be too large", tag))))
	}
	return section.Slice(0, section.Len())
}

// Section returns the bytes of a section, which are verified, and unpacked if need be, as they are read.
// It panics if there is no such section.
func (e *Extent) Section(tag Tag) paged.Bytes {
	row, ok := e.rowOf(tag)
	if !ok {
		panic(e.file.Name(Damaged(fmt.Sprintf("a segment lacks its section %s", tag))))
	}
	return e.section(row)
}

// section returns the bytes of the section that a row of the table describes.
func (e *Extent) section(row int) paged.Bytes {
	stored := e.stored(row)
	if !e.isPacked(row) {
		return stored
	}
	pages := &e.packed[row]
	if pages.Load() == nil {
		pages.CompareAndSwap(nil, pack.Open(stored, e.file.pageOwner()))
	}
	section := paged.From(pages.Load())
	if stored.TakesHints() {
		return section.WithHints(pages.Load().WillRead)
	}
	return section
}

// Remains returns all that can be read of a section.
func (e *Extent) Remains(tag Tag) paged.Remains {
	section := e.Section(tag)
	return section.Remains(Survives)
}

// Has reports whether the extent has a section.
func (e *Extent) Has(tag Tag) bool {
	_, ok := e.rowOf(tag)
	return ok
}

// StoredSize returns the number of bytes that a section takes in the file, or 0 if there is no such
// section.
func (e *Extent) StoredSize(tag Tag) int {
	if row, ok := e.rowOf(tag); ok {
		stored := e.stored(row)
		return stored.Len()
	}
	return 0
}

// Saved returns how many more bytes the extent's sections would take if none were packed.
func (e *Extent) Saved() (saved int) {
	for row := range e.packed {
		section, stored := e.section(row), e.stored(row)
		saved += section.Len() - stored.Len()
	}
	return saved
}

// smallLetters has, for each of a tag's four bytes, the bit that is set in a small ASCII letter and clear in
// a capital.
const smallLetters = 0x20202020

func (e *Extent) tagAt(row int) uint32 { return binary.LittleEndian.Uint32(e.table[row*sectionRow:]) }

func (e *Extent) isPacked(row int) bool { return e.tagAt(row)&smallLetters == 0 }

// rowOf returns the row of the table that describes a section, packed or not, or false if there is none.
func (e *Extent) rowOf(tag Tag) (row int, ok bool) {
	small := binary.LittleEndian.Uint32([]byte(tag))
	for row := range e.packed {
		if found := e.tagAt(row); found == small || found == small&^smallLetters {
			return row, true
		}
	}
	return 0, false
}

// stored returns the bytes that a row of the table points to.
func (e *Extent) stored(row int) paged.Bytes {
	fields := e.table[row*sectionRow+tagSize:]
	return e.cut(binary.LittleEndian.Uint64(fields), binary.LittleEndian.Uint64(fields[8:]))
}
