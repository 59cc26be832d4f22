package store

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"slices"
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

// OpenDamaged opens a file that may be damaged anywhere, or cut short. Its extents are read into memory, and
// mended as far as the file's recovery records and the extents' own parity allow.
func OpenDamaged(ctx context.Context, path string) (*File, Remains, error) {
	f, err := openSource(ctx, path)
	if err != nil {
		return nil, Remains{}, err
	}
	remains, err := f.openDamaged()
	if err != nil {
		return nil, Remains{}, errors.Join(f.Name(err), f.Detach())
	}
	return f, remains, nil
}

func (f *File) openDamaged() (Remains, error) {
	info, err := f.src.Stat()
	if err != nil {
		return Remains{}, err
	}
	size, mended := int(info.Size()), &patched{src: f.src}
	f.backing, f.size, f.header = mended, size, header(mended.read(0, headerSize, new([]byte)))
	_, headerErr := f.header.current(min(size, headerSize))
	if errors.Is(headerErr, ErrVersion) || size == 0 {
		return Remains{}, headerErr
	}
	f.state, f.version = f.header.slot(f.header.active())
	if f.version != 0 {
		if err := f.refuseJoined(f.src, f.state.end(), size); errors.Is(err, ErrJoined) { // an unreadable sector is just more damage
			return Remains{}, err
		}
	}
	remains := f.remains(mended, f.applyRecoveries(mended))
	if errors.Is(headerErr, ErrNotArchive) && remains.Manifest == nil && len(remains.Later) == 0 {
		return Remains{}, headerErr
	}
	return remains, nil
}

// applyRecoveries finds the recovery records by their labels, and patches the pages that they can rebuild. It
// returns where each record ends, by where it starts.
func (f *File) applyRecoveries(mended *patched) map[int]int {
	ends := map[int]int{}
	if f.version != 0 && f.state.recovery == 0 {
		return ends
	}
	var patches []patch
	mended.eachLabelPlace(f.size, func(offset int, data []byte) {
		if r, ok := parseRecovery(data, offset, f.size); ok && ends[r.to] == 0 {
			ends[r.to], patches = r.end(), append(patches, r.rebuild(mended.read)...)
		}
	})
	slices.SortFunc(patches, func(a, b patch) int { return a.at - b.at })
	mended.patches = patches
	return ends
}

// parseLabel returns the location of the extent that starts at offset, if data starts with an intact label.
func parseLabel(data []byte, offset int) (Location, bool) {
	loc := Location{offset, int(binary.LittleEndian.Uint64(data[tagSize:])), string(data[:tagSize]) == tightLabel}
	return loc, loc.valid() && bytes.HasPrefix(data, loc.label())
}

// lastManifest returns the manifest with which the file ends, or which only a recovery record follows. It returns
// nil if there is none.
func (f *File) lastManifest(mended *patched, records map[int]int) (manifest []byte) {
	mended.eachLabelPlace(f.size, func(offset int, data []byte) {
		if loc, ok := parseLabel(data, offset); ok && manifest == nil && max(loc.End(), records[loc.End()]) == f.size {
			manifest = f.manifestAt(loc)
		}
	})
	return manifest
}

// manifestAt returns the manifest at loc, or nil if the extent there is damaged or is no manifest.
func (f *File) manifestAt(loc Location) (manifest []byte) {
	_ = NewSet(f.path, f).Guard(func() error { // after an error, manifest is still nil
		manifest = f.Extent(loc).Verified(tagManifest)
		return nil
	})
	return manifest
}

// remains finds what is left of the archive. It uses the manifest that the header names if it can, or without a
// header the manifest at the file's end. Otherwise it walks from one extent's label to the next. records is what
// applyRecoveries returned.
func (f *File) remains(mended *patched, records map[int]int) (r Remains) {
	end, trusted := f.size, f.version != 0
	if trusted {
		r.Manifest, end = f.manifestAt(f.state.manifest), f.state.manifest.Offset
	} else {
		r.Manifest = f.lastManifest(mended, records)
	}
	if r.Manifest != nil {
		return r
	}
	at, label := headerSize, make([]byte, labelSize)
	for ; at < end; at = max(at, records[at]) {
		loc, ok := parseLabel(mended.read(at, at+labelSize, &label), at)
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
