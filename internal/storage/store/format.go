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
// An archive may also have a recovery record after each manifest, whose parity can mend a long run of bad bytes.
//
// A [File] reads from a mapping, or in blocks from any [io.ReaderAt], and checks each page when it is first
// used. A section may also be packed (see package pack); checksums and parity then cover its bytes as they
// are stored. Damage and failed reads are reported by a panic, which keeps error returns out of the inner
// loops, and which [Set.Guard] turns into an error.
package store

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math/bits"

	"github.com/wtc/wtc/internal/base/advice"
)

const (
	pageSize   = 4096
	alignment  = 64 // of extents and sections: a cache line, and a kernel's lane
	tagSize    = 4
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

func align(n int) int { return (n + alignment - 1) &^ (alignment - 1) }

func checksum(data []byte) uint32 {
	// MakeTable builds the table on its first call only.
	return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))
}
