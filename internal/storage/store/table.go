package store

import (
	"bytes"
	"encoding/binary"
)

// An extent's body starts with its table of sections. The usual table has a row for each section, with its tag, offset
// and length. A tight extent's sections lie end to end, so its table has only their tags and lengths.

// layOut returns the body of an extent that holds the sections, as a series of slices, and sets the body's length.
func (loc *Location) layOut(sections []Section) (body [][]byte) {
	var table []byte
	if loc.Tight {
		table = []byte{byte(len(sections))}
		for _, s := range sections {
			table = binary.AppendUvarint(append(table, s.Tag[:tagSize]...), uint64(len(s.Data)))
		}
		loc.Length = len(table)
	} else {
		table = binary.LittleEndian.AppendUint32(nil, uint32(len(sections)))
		loc.Length = len(table) + len(sections)*sectionRow
	}
	body = [][]byte{nil}
	for _, s := range sections {
		body = append(body, loc.padding(loc.Length), s.Data)
		loc.Length = loc.padded(loc.Length)
		if !loc.Tight {
			table = appendRow(table, []byte(s.Tag), uint64(loc.Length), uint64(len(s.Data)))
		}
		loc.Length += len(s.Data)
	}
	body[0] = table
	return body
}

// padding returns the zeros that follow n bytes of the extent.
func (loc Location) padding(n int) []byte { return make([]byte, loc.padded(n)-n) }

func appendRow(table, tag []byte, offset, length uint64) []byte {
	return binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(append(table, tag[:tagSize]...), offset), length)
}

// readTable returns the rows of the extent's table of sections, in the usual form. They are a copy, so that the extent
// keeps no block alive.
func (e *Extent) readTable() (rows []byte) {
	if !e.loc.Tight {
		table := e.cut(4, sectionRow*uint64(binary.LittleEndian.Uint32(e.body.Slice(0, 4))))
		return bytes.Clone(table.Slice(0, table.Len()))
	}
	start := e.body.Slice(0, min(e.loc.Length, pageSize)) // which has room for the longest table
	// each calls visit with each section, and returns the table's size.
	each := func(visit func(tag []byte, length uint64)) (size int) {
		size = 1
		for range start[0] {
			length, n := binary.Uvarint(start[min(size+tagSize, len(start)):])
			if n <= 0 || length > tightArchive {
				panic(e.file.Name(errSectionTable))
			}
			visit(start[size:], length)
			size += tagSize + n
		}
		return size
	}
	offset := uint64(each(func([]byte, uint64) {}))
	each(func(tag []byte, length uint64) { rows, offset = appendRow(rows, tag, offset, length), offset+length })
	return rows
}
