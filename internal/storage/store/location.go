package store

import "encoding/binary"

// A Location is where an extent starts in the file, and the length of the extent's body. The body
// lies between the front, which holds a label and the pages' checksums, and the parity.
type Location struct {
	Offset, Length int
	// Tight says that the extent has the form for a small archive: no padding, a short table of sections, and a
	// parity that is narrower than a page.
	Tight bool
}

// tightArchive is the size up to which an archive's extents may be tight. At that size, a tight extent's parity is
// as wide as a page.
const tightArchive = pagesPerGroup * pageSize

// pagesPerGroup is how many bytes of an extent's body there are for each byte of its parity, until the parity has
// its greatest size.
const pagesPerGroup = 128

// LocationOf returns the location that is stored as the two numbers of [Location.Numbers].
func LocationOf(offset, length int) Location { return Location{offset &^ 1, length, offset&1 != 0} }

// Numbers returns the location as it is stored. Offsets are even, so the first number's lowest bit can say whether
// the extent is tight.
func (loc Location) Numbers() (offset, length int) {
	if loc.Tight {
		return loc.Offset | 1, loc.Length
	}
	return loc.Offset, loc.Length
}

// Size returns the number of bytes that the whole extent takes.
func (loc Location) Size() int {
	return loc.front() + loc.padded(loc.Length) + loc.groups()*loc.width()
}

// End returns where the next extent starts.
func (loc Location) End() int { return loc.Offset + loc.Size() }

// valid reports whether the location lies after the header, has room for a count of sections, and
// is small enough that no sum overflows.
func (loc Location) valid() bool {
	return headerSize <= loc.Offset && loc.Offset < 1<<60 && 4 <= loc.Length && loc.Length < 1<<40 && (!loc.Tight || loc.Length <= tightArchive)
}

func (loc Location) pages() int { return (loc.Length + pageSize - 1) / pageSize }
func (loc Location) front() int { return loc.padded(labelSize + 4*loc.pages()) }

// padded returns the size of n bytes of the extent with the zeros that follow them.
func (loc Location) padded(n int) int {
	if loc.Tight {
		return n
	}
	return align(n)
}

// The body is cut into stripes of width bytes, which are dealt in turn to groups, and each group has a stripe of
// parity. A stripe is a page, unless the extent is tight.
func (loc Location) groups() int {
	if loc.Tight {
		return 1
	}
	return min(1+loc.pages()/pagesPerGroup, 4)
}

func (loc Location) width() int {
	const narrowest = 8
	if loc.Tight { // the parity also fills the room up to the next extent
		before := loc.front() + loc.Length
		return align(before+max(loc.Length/pagesPerGroup, narrowest)) - before
	}
	return min(align(loc.Length), pageSize)
}

// The tags with which the labels of extents start.
const usualLabel, tightLabel = "extn", "tigh"

// label returns the bytes that an extent starts with, by which salvage can find the extent without
// a manifest.
func (loc Location) label() []byte {
	tag := usualLabel
	if loc.Tight {
		tag = tightLabel
	}
	label := binary.LittleEndian.AppendUint64([]byte(tag), uint64(loc.Length))
	return binary.LittleEndian.AppendUint32(label, checksum(label))
}
