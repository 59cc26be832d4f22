// Package store is the archive's file: a header, extents of tagged sections
// under page checksums, and a manifest. It does not know what the sections or
// the manifest mean. docs/format.md gives the layout.
//
// Reading maps the file and checks each page when it is first used. Damage is
// reported by a panic, which keeps error returns out of the inner loops, and
// which [File.Guard] turns into an error.
package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math/bits"
)

// Version is the format version that is written, and the newest that is read.
const Version = 1

const (
	// Like PNG's, the signature does not survive a transfer as text.
	magic      = "\x89WTC\r\n\x1a\n"
	headerSize = 64
	pageSize   = 4096
	alignment  = 64 // of extents and sections: a cache line, and a kernel's lane
	sectionRow = 20 // tag, offset, length
)

// Offsets are ints, and archives are larger than 4 GiB.
const _ uint = bits.UintSize - 64

// Errors of reading.
var (
	ErrNotArchive = errors.New("not a wtc archive")
	ErrVersion    = errors.New("written in a newer format")
	ErrDamaged    = errors.New("damaged archive")
)

// Damaged returns an error that wraps [ErrDamaged].
func Damaged(cause string) error {
	return fmt.Errorf("%w: %s; restore it from a copy, or build it again", ErrDamaged, cause)
}

// A Span is where an extent lies in the file, without its checksums.
type Span struct{ Offset, Length int }

// Size returns the bytes that the extent takes with its checksums and padding.
func (s Span) Size() int { return align(s.Length + 4*s.pages()) }

func (s Span) pages() int { return (s.Length + pageSize - 1) / pageSize }

func align(n int) int { return (n + alignment - 1) &^ (alignment - 1) }

func checksum(data []byte) uint32 {
	// MakeTable builds the table on its first call only.
	return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))
}

// appendHeader appends the header of a file whose manifest is at offset.
func appendHeader(dst []byte, offset int, manifest []byte) []byte {
	h := make([]byte, headerSize)
	copy(h, magic)
	binary.LittleEndian.PutUint32(h[8:], Version)
	binary.LittleEndian.PutUint32(h[12:], checksum(manifest))
	binary.LittleEndian.PutUint64(h[16:], uint64(offset))
	binary.LittleEndian.PutUint64(h[24:], uint64(len(manifest)))
	binary.LittleEndian.PutUint32(h[headerSize-4:], checksum(h[:headerSize-4]))
	return append(dst, h...)
}

// readManifest checks the header of file, and returns the manifest it names.
func readManifest(file []byte) ([]byte, error) {
	if !bytes.HasPrefix(file, []byte(magic)) {
		return nil, errNotArchive()
	}
	if len(file) < headerSize {
		return nil, Damaged("the file is cut short")
	}
	// A later version may lay out the rest of the header differently.
	if v := binary.LittleEndian.Uint32(file[8:]); v > Version {
		return nil, fmt.Errorf("%w (version %d; this wtc reads up to %d): upgrade wtc", ErrVersion, v, Version)
	}
	if checksum(file[:headerSize-4]) != binary.LittleEndian.Uint32(file[headerSize-4:]) {
		return nil, Damaged("the header fails its checksum")
	}
	manifest, ok := cut(file, binary.LittleEndian.Uint64(file[16:]), binary.LittleEndian.Uint64(file[24:]))
	if !ok {
		return nil, Damaged("the file is cut short")
	}
	if checksum(manifest) != binary.LittleEndian.Uint32(file[12:]) {
		return nil, Damaged("the manifest fails its checksum")
	}
	return manifest, nil
}

func errNotArchive() error {
	return fmt.Errorf("%w; make one with wtc build", ErrNotArchive)
}

// cut returns length bytes of data from offset, if it has them.
func cut(data []byte, offset, length uint64) ([]byte, bool) {
	if offset > uint64(len(data)) || length > uint64(len(data))-offset {
		return nil, false
	}
	return data[offset : offset+length : offset+length], true
}
