package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A header is the start of an archive. It has two slots that can each name a manifest, and a
// selector that says which slot is current. A change fills the spare slot, and then commits by
// writing the selector: one byte, which cannot be torn. A reader never falls back on the spare
// slot, since an older state would give wrong answers.
type header [headerSize]byte

const (
	// Like PNG's signature, these bytes do not survive a transfer as text.
	magic = "\x89WTC\r\n\x1a\n"

	versionAt  = 8
	selectorAt = 12
	slotsAt    = 16
	slotSize   = 24
	headerSize = slotsAt + 2*slotSize

	// The selector's values are six bits apart, and not each other's complement.
	selectors = "\x96\xe8"
)

func signature() []byte { return binary.LittleEndian.AppendUint32([]byte(magic), Version) }

// slotFor returns a slot that names a manifest. Its checksum covers the signature too.
func slotFor(manifest Location) []byte {
	b := binary.LittleEndian.AppendUint64(signature(), uint64(manifest.Offset))
	b = append(binary.LittleEndian.AppendUint64(b, uint64(manifest.Length)), 0, 0, 0, 0)
	return binary.LittleEndian.AppendUint32(b, checksum(b))[selectorAt:]
}

func newHeader(manifest Location) header {
	return header(slices.Concat(signature(), []byte{selectors[0], 0, 0, 0}, slotFor(manifest), slotFor(manifest)))
}

// readHeader returns the header of a file, padded with zeros if the file is too short, and the
// number of bytes that it read. A writer may be at work, so a header that is not sound is read
// again until two readings agree.
func readHeader(src io.ReaderAt) (h header, n int, err error) {
	for again := true; again; {
		before := h
		n, err = src.ReadAt(h[:], 0)
		if errors.Is(err, io.EOF) {
			err = nil
		}
		again = err == nil && h != before && !h.sound()
	}
	return h, n, err
}

// active returns the slot that the selector names, or -1.
func (h *header) active() int { return bytes.IndexByte([]byte(selectors), h[selectorAt]) }

// slot returns the manifest that slot i names, and whether the slot is whole.
func (h *header) slot(i int) (Location, bool) {
	if i < 0 {
		return Location{}, false
	}
	slot := h[slotsAt+i*slotSize:][:slotSize]
	loc := Location{int(binary.LittleEndian.Uint64(slot)), int(binary.LittleEndian.Uint64(slot[8:]))}
	return loc, loc.valid() && bytes.Equal(slot, slotFor(loc))
}

// sound reports whether the header is intact, leaving the spare slot aside.
func (h *header) sound() bool {
	_, whole := h.slot(h.active())
	return whole && bytes.HasPrefix(h[:], signature()) && isZero(h[selectorAt+1:slotsAt])
}

// manifest returns the location of the current manifest, or an error that says why the file cannot
// be read. n is the number of the header's bytes that the file has.
func (h *header) manifest(n int) (Location, error) {
	loc, _ := h.slot(h.active())
	_, first := h.slot(0)
	_, second := h.slot(1)
	// A slot's checksum covers the signature, so a whole slot shows that the file is an archive of
	// this version even if its first bytes are damaged.
	known, version := first || second, binary.LittleEndian.Uint32(h[versionAt:])
	switch {
	case !known && !bytes.HasPrefix(h[:], []byte(magic)):
		return loc, errNotArchive()
	case !known && version > Version:
		return loc, fmt.Errorf("%w (version %d; this wtc reads up to %d): upgrade wtc", ErrVersion, version, Version)
	case n < headerSize:
		return loc, errCut
	case !h.sound():
		return loc, errHeader
	default:
		return loc, nil
	}
}

const errHeader = Damaged("the header fails its checksum")

func isZero(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b != 0 })
}
