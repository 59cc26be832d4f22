package store

import (
	"bytes"
	"encoding/binary"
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

func signature(version Version) []byte {
	return binary.LittleEndian.AppendUint32([]byte(magic), uint32(version))
}

// A state is what a slot of the header says: where the manifest is, and the size of the recovery record that
// follows the manifest, if one does.
type state struct {
	manifest Location
	recovery int
}

// end returns the size of the archive in this state.
func (s state) end() int { return s.manifest.End() + s.recovery }

// slotFor returns a slot that names a state. Its checksum covers the signature too.
func slotFor(version Version, s state) []byte {
	le := binary.LittleEndian
	offset, length := s.manifest.Numbers()
	b := le.AppendUint64(le.AppendUint64(signature(version), uint64(offset)), uint64(length))
	b = le.AppendUint32(b, uint32(s.recovery/alignment))
	return le.AppendUint32(b, checksum(b))[selectorAt:]
}

func newHeader(version Version, s state) header {
	slot := slotFor(version, s)
	return header(slices.Concat(signature(version), []byte{selectors[0], 0, 0, 0}, slot, slot))
}

// version returns the format version that the header claims.
func (h *header) version() Version { return Version(binary.LittleEndian.Uint32(h[versionAt:])) }

// ReadVersion returns the format version that the start of a file claims, or 0 if the file is no archive.
func ReadVersion(r io.Reader) (Version, error) {
	start, err := io.ReadAll(io.LimitReader(r, headerSize))
	if len(start) < headerSize || !bytes.HasPrefix(start, []byte(magic)) {
		return 0, err
	}
	return (*header)(start).version(), err
}

// readHeader returns the header of a file, padded with zeros if the file is too short, and the
// number of bytes that it read. A writer may be at work, so a header that is not sound is read
// again until two readings agree.
func (f *File) readHeader(src io.ReaderAt) (h header, n int, err error) {
	for again := true; again; {
		before := h
		n, err = f.readAt(src, h[:], 0)
		again = err == nil && h != before && !h.sound()
	}
	return h, n, err
}

// active returns the slot that the selector names, or -1.
func (h *header) active() int { return bytes.IndexByte([]byte(selectors), h[selectorAt]) }

// slot returns the state that slot i names, and the format version that the slot was written under. A slot's
// checksum covers the signature, so the version is found by trying each one. The version is 0 if the slot is
// damaged, or is of a version newer than [Newest].
func (h *header) slot(i int) (state, Version) {
	if i < 0 {
		return state{}, 0
	}
	le, slot := binary.LittleEndian, h[slotsAt+i*slotSize:][:slotSize]
	s := state{LocationOf(int(le.Uint64(slot)), int(le.Uint64(slot[8:]))), int(le.Uint32(slot[16:])) * alignment}
	for version := Newest; version > 0 && s.manifest.valid(); version-- {
		if bytes.Equal(slot, slotFor(version, s)) {
			return s, version
		}
	}
	return state{}, 0
}

// sound reports whether the header is intact, leaving the spare slot aside.
func (h *header) sound() bool {
	_, version := h.slot(h.active())
	return version != 0 && bytes.HasPrefix(h[:], signature(version)) && isZero(h[selectorAt+1:slotsAt])
}

// current returns the archive's current state, or an error that says why the file cannot
// be read. n is the number of the header's bytes that the file has.
func (h *header) current(n int) (state, error) {
	s, _ := h.slot(h.active())
	_, first := h.slot(0)
	_, second := h.slot(1)
	// A slot's checksum covers the signature, so a whole slot shows that the file is an archive of
	// a known version even if its first bytes are damaged.
	known, version := first != 0 || second != 0, h.version()
	switch {
	case !known && !bytes.HasPrefix(h[:], []byte(magic)):
		return s, errNotArchive()
	case !known && version > Newest:
		return s, fmt.Errorf("%w (version %d; this wtc reads up to %d): upgrade wtc", ErrVersion, version, Newest)
	case n < headerSize:
		return s, errCut
	case !h.sound():
		return s, errHeader
	default:
		return s, nil
	}
}

const errHeader = Damaged("the header fails its checksum")

func isZero(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b != 0 })
}
