package store

import "encoding/binary"

// A Location is where an extent starts in the file, and the length of the extent's body. The body
// lies between the front, which holds a label and the pages' checksums, and the parity.
type Location struct{ Offset, Length int }

// Size returns the number of bytes that the whole extent takes.
func (loc Location) Size() int { return loc.front() + align(loc.Length) + loc.groups()*loc.width() }

// End returns where the next extent starts.
func (loc Location) End() int { return loc.Offset + loc.Size() }

// valid reports whether the location lies after the header, has room for a count of sections, and
// is small enough that no sum overflows.
func (loc Location) valid() bool {
	return headerSize <= loc.Offset && loc.Offset < 1<<60 && 4 <= loc.Length && loc.Length < 1<<40
}

func (loc Location) pages() int { return (loc.Length + pageSize - 1) / pageSize }
func (loc Location) front() int { return align(labelSize + 4*loc.pages()) }

// The body's pages are dealt in turn to groups. groups returns the number of groups, and width the
// number of bytes of parity that each group has.
func (loc Location) groups() int { return min(1+loc.pages()/128, 4) }
func (loc Location) width() int  { return min(align(loc.Length), pageSize) }

// label returns the bytes that an extent starts with, by which salvage can find the extent without
// a manifest.
func (loc Location) label() []byte {
	label := binary.LittleEndian.AppendUint64([]byte("extn"), uint64(loc.Length))
	return binary.LittleEndian.AppendUint32(label, checksum(label))
}
