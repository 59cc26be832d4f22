package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
)

// Remains are what is left of an archive's structure.
type Remains struct {
	// Manifest is the last one that can be read, or nil.
	Manifest []byte
	// Later are the extents that follow it, where a later manifest is lost.
	Later []Location
	// Incomplete says that further extents are lost, or the effect of a change.
	Incomplete bool
}

// OpenDamaged opens a file that may be damaged anywhere, or cut short. Its extents
// are read into memory, and mended as far as their parity allows.
func OpenDamaged(path string) (*File, Remains, error) {
	src, err := openRegular(path, os.O_RDONLY)
	if err != nil {
		return nil, Remains{}, err
	}
	f := &File{path: path, src: src, mending: true}
	h, n, err := readHeader(src)
	if err == nil {
		f.header = h
		err = f.openDamaged(n)
	}
	if err != nil {
		return nil, Remains{}, errors.Join(f.Name(err), src.Close())
	}
	return f, f.remains(), nil
}

func (f *File) openDamaged(headerBytes int) error {
	_, err := f.header.manifest(headerBytes)
	if _, labelled := f.labelAt(headerSize); errors.Is(err, ErrVersion) || errors.Is(err, ErrNotArchive) && !labelled {
		return err
	}
	info, err := f.src.Stat()
	if err != nil {
		return err
	}
	return f.mapUpTo(int(info.Size()))
}

func (f *File) labelAt(offset int) (Location, bool) {
	label := make([]byte, labelSize)
	_, err := f.src.ReadAt(label, int64(offset))
	loc := Location{offset, int(binary.LittleEndian.Uint64(label[4:]))}
	return loc, err == nil && loc.valid() && bytes.Equal(label, loc.label())
}

// manifestAt returns nil unless there is a manifest at loc that can be read.
func (f *File) manifestAt(loc Location) (manifest []byte) {
	_ = NewSet(f.path, f).Guard(func() error { // nil says enough
		manifest = f.Extent(loc).Verified(tagManifest)
		return nil
	})
	return manifest
}

// remains follows the header if it can, and otherwise the extents' labels.
func (f *File) remains() (r Remains) {
	end := len(f.data)
	named, trusted := f.header.slot(f.header.active())
	if trusted {
		r.Manifest = f.manifestAt(named)
		if r.Manifest != nil {
			return r
		}
		end = named.Offset
	}
	at := headerSize
	for at < end {
		loc, ok := f.labelAt(at)
		if !ok {
			break
		}
		if manifest := f.manifestAt(loc); manifest != nil {
			r = Remains{Manifest: manifest}
		} else {
			r.Later = append(r.Later, loc)
		}
		at = loc.End()
	}
	// The labels gave out early; or the manifest in force is lost, and may have removed documents of the one
	// that was found; or the header is lost, and the file does not end with a manifest.
	r.Incomplete = at != end || trusted && r.Manifest != nil || !trusted && (r.Manifest == nil || len(r.Later) > 0)
	return r
}
