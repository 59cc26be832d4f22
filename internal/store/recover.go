package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
)

// Remains are what is left of an archive's structure.
type Remains struct {
	// Manifest is the last manifest that can be read, or nil if there is none.
	Manifest []byte
	// Later are the extents that follow that manifest. There are some only if a later manifest,
	// which listed them, is lost.
	Later []Location
	// Incomplete says that further extents may be lost, or that the effect of a change, such as a
	// removal, may be.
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
		_, f.version = h.slotAndVersion(h.active())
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

// labelAt returns the location of the extent that starts at offset, if an intact label is there.
func (f *File) labelAt(offset int) (Location, bool) {
	label := make([]byte, labelSize)
	_, err := f.src.ReadAt(label, int64(offset))
	loc := Location{offset, int(binary.LittleEndian.Uint64(label[4:]))}
	return loc, err == nil && loc.valid() && bytes.Equal(label, loc.label())
}

// manifestAt returns the manifest at loc, or nil if the extent there is damaged or is no manifest.
func (f *File) manifestAt(loc Location) (manifest []byte) {
	_ = NewSet(f.path, f).Guard(func() error { // after an error, manifest is still nil
		manifest = f.Extent(loc).Verified(tagManifest)
		return nil
	})
	return manifest
}

// remains finds what is left of the archive. It uses the manifest that the header names if it can,
// and otherwise walks from one extent's label to the next.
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
	// There are three ways to be incomplete. The walk met a bad label before the end. Or the
	// current manifest is lost, and may have removed documents that the older manifest still lists.
	// Or the header is lost, and the file does not end with a manifest.
	r.Incomplete = at != end || trusted && r.Manifest != nil || !trusted && (r.Manifest == nil || len(r.Later) > 0)
	return r
}
