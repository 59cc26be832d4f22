package store

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"slices"
)

// A Section is one tagged part of an extent.
type Section struct {
	Tag  Tag
	Data []byte
}

// A Writer adds extents to a new archive or to an existing one. No reader sees the extents until
// they are committed.
type Writer struct {
	path     string
	file     *os.File
	size     int
	version  Version // of the file's format
	settings Settings
	target

	tight     bool    // see [Writer.SetTight]
	parity    float64 // see [Writer.SetParity]
	largest   int     // the size of the largest extent
	protected int     // where the span of the next recovery record starts
}

// A target is a way to commit: a [creation], an [edit], a [stream] or a [rehearsal].
type target interface {
	// commit makes a state, which ends where the file does, the archive's current one.
	commit(state) error
	// close undoes whatever was not committed, and lets go of the file.
	close() error
}

// Append writes an extent that holds the sections, and returns its location.
func (w *Writer) Append(sections []Section) (Location, error) {
	if err := w.protect(longestSpan); err != nil {
		return Location{}, err
	}
	loc := Location{Offset: w.size, Tight: w.tight}
	body := loc.layOut(sections)
	if loc.Tight && loc.End() > tightArchive {
		loc.Tight = false
		body = loc.layOut(sections)
	}
	front, parity := frontAndParity(loc, body)
	w.largest = max(w.largest, loc.Size())
	return loc, w.write(slices.Concat([][]byte{front}, body, [][]byte{loc.padding(loc.Length), parity}))
}

// SetTight says whether the extents that are written from now on are [Location.Tight], for as long as the archive is
// small and its version allows that.
func (w *Writer) SetTight(tight bool) { w.tight = tight && w.version.Has(SmallArchives) }

// frontAndParity returns the front and the parity of an extent, which go before and after its body. The
// body is given as a series of slices.
func frontAndParity(loc Location, body [][]byte) (front, back []byte) {
	front, parity, pages := loc.label(), newParity(loc), 0
	add := func(page []byte) {
		front = binary.LittleEndian.AppendUint32(front, checksum(page))
		parity.add(pages, page)
		pages++
	}
	var page []byte
	for _, part := range body {
		for len(part) > 0 {
			n := min(len(part), pageSize-len(page))
			if n == pageSize {
				add(part[:n])
			} else {
				page = append(page, part[:n]...)
				if len(page) == pageSize {
					add(page)
					page = page[:0]
				}
			}
			part = part[n:]
		}
	}
	if len(page) > 0 {
		add(page)
	}
	return append(front, make([]byte, loc.front()-len(front))...), parity.data
}

// Copy appends an extent of another file byte for byte, with any damage that it has, and returns
// the location of the copy.
func (w *Writer) Copy(from *File, loc Location) (Location, error) {
	if err := w.protect(longestSpan); err != nil {
		return Location{}, err
	}
	w.largest = max(w.largest, loc.Size())
	moved, buf := Location{w.size, loc.Length, loc.Tight}, make([]byte, min(loc.Size(), 4<<20))
	for at := loc.Offset; at < loc.End(); at += len(buf) {
		buf = buf[:min(len(buf), loc.End()-at)]
		if _, err := from.src.ReadAt(buf, int64(at)); err != nil {
			return Location{}, w.failed("read", err)
		}
		if err := w.write([][]byte{buf}); err != nil {
			return Location{}, err
		}
	}
	return moved, nil
}

// write appends parts to the file. It joins small parts, to save system calls.
func (w *Writer) write(parts [][]byte) error {
	const small = 64 << 10
	for len(parts) > 0 {
		data, n := parts[0], 1
		for len(data) < small && n < len(parts) && len(parts[n]) < small {
			n++
		}
		if n > 1 {
			data = slices.Concat(parts[:n]...)
		}
		at := w.size
		parts, w.size = parts[n:], w.size+len(data)
		if err := w.settings.Seam.writeAt(w.file, data, at); err != nil {
			return w.failed("write", err)
		}
	}
	return nil
}

// Path returns the path of the archive.
func (w *Writer) Path() string { return w.path }

// Size returns the size of the archive with all that has been written.
func (w *Writer) Size() int { return w.size }

// View maps all that has been written, committed or not. The view must be closed before the next
// commit, since Windows cannot shorten or rename a file that is mapped.
func (w *Writer) View() (*File, error) {
	f := &File{path: w.path, src: w.file, borrowed: true, version: w.version, settings: w.settings}
	if e, ok := w.target.(*edit); ok {
		f.state = e.state
	}
	return f, f.mapUpTo(w.size)
}

// Commit appends a manifest, and durably makes it the archive's current state. After an error the
// archive is in either the old state or the new one.
func (w *Writer) Commit(manifest []byte) error {
	loc, err := w.Append([]Section{{tagManifest, manifest}})
	if err == nil {
		err = w.protect(0)
	}
	if err != nil {
		return err
	}
	return w.commit(state{loc, w.size - loc.End()})
}

// Close releases the archive. Nothing is left of what was not committed.
func (w *Writer) Close() error { return w.failed("close", w.close()) }

// failed restates an error about the underlying file, which may have a temporary name, as an error
// about the archive.
func (w *Writer) failed(op string, err error) error {
	if err == nil {
		return nil
	}
	if inner := errors.Unwrap(err); inner != nil { // drop the file names that err has
		err = inner
	}
	return &fs.PathError{Op: op, Path: w.path, Err: err}
}
