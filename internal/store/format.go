// Package store reads and writes the file of an archive. The file is a header followed by extents.
// An extent is a run of tagged sections, protected by a checksum for each page and by parity. The
// header points to one extent, the manifest. The package does not know what the sections or the
// manifest mean; docs/format.md gives the layout.
//
// A change appends its extents, and commits by writing one byte of the header. Until then, readers
// see the old state:
//
//	before   header | segment | manifest 1                          header -> manifest 1
//	after    header | segment | manifest 1 | segment | manifest 2   header -> manifest 2
//
// Reading maps the file and checks each page when it is first used. Damage is reported by a panic,
// which keeps error returns out of the inner loops, and which [Set.Guard] turns into an error.
package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math/bits"

	"github.com/wtc/wtc/internal/advice"
)

// Version is the format version that is written, and the newest that is read.
const Version = 1

const (
	pageSize   = 4096
	alignment  = 64 // of extents and sections: a cache line, and a kernel's lane
	sectionRow = 20 // tag, offset, length
	labelSize  = 16

	tagManifest Tag = "mnfs"
)

// Offsets are ints, and an archive may be larger than 4 GiB, so this line stops a build for a
// 32-bit machine.
const _ uint = bits.UintSize - 64

// The errors for a file that cannot be read as an archive.
var (
	ErrNotArchive = errors.New("not a wtc archive")
	ErrVersion    = errors.New("written in a newer format")
	ErrDamaged    = errors.New("damaged archive")
)

// A Damaged is an error that wraps [ErrDamaged]. Its value says what is wrong with the archive.
type Damaged string

// Error says what is wrong, and how to assess and salvage the archive.
func (cause Damaged) Error() string {
	return fmt.Sprintf("%v: %s; %v names the documents affected, and %v restores what it can", ErrDamaged, string(cause), advice.Assess, advice.Salvage)
}

// Unwrap returns [ErrDamaged].
func (Damaged) Unwrap() error { return ErrDamaged }

const errCut = Damaged("the file is cut short")

func errNotArchive() error {
	return fmt.Errorf("%w; make one with %v", ErrNotArchive, advice.Build)
}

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

func align(n int) int { return (n + alignment - 1) &^ (alignment - 1) }

func checksum(data []byte) uint32 {
	// MakeTable builds the table on its first call only.
	return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))
}

// cut returns length bytes of data from offset on, or false if data is too short.
func cut(data []byte, offset, length uint64) ([]byte, bool) {
	if offset > uint64(len(data)) || length > uint64(len(data))-offset {
		return nil, false
	}
	return data[offset : offset+length : offset+length], true
}
