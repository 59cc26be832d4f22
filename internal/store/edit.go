package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
)

// An edit appends to an archive. It changes no byte that a reader of an earlier state
// depends on.
type edit struct {
	*Writer
	lock     *lock
	active   int // slot
	manifest Location
	// doubtful says that the selector may have been written, so nothing can be undone.
	doubtful bool
}

// Edit opens the archive at path for a change. If it has a writer, Edit calls waiting,
// and waits. The caller must call Close.
func Edit(ctx context.Context, path string, waiting func()) (*Writer, error) {
	l, err := acquire(ctx, path, os.O_RDWR, waiting)
	if err != nil {
		return nil, err
	}
	f := &File{path: path, src: l.file, borrowed: true}
	if err := f.open(); err != nil {
		return nil, errors.Join(f.Name(err), l.release())
	}
	w := &Writer{path: path, file: l.file, size: f.Size()}
	w.target = &edit{Writer: w, lock: l, active: f.header.active(), manifest: f.manifest}
	if err := f.Close(); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// Replacement starts a new file for the archive that w edits. Both must be closed,
// and w is of no use once the other is committed.
func (w *Writer) Replacement() (*Writer, error) {
	path, err := filepath.EvalSymlinks(w.path)
	if err != nil {
		return nil, err
	}
	e, ok := w.target.(*edit)
	if !ok {
		return nil, errors.ErrUnsupported
	}
	return create(path, true, e.lock)
}

func (e *edit) writeSpare(manifest Location) error {
	return writeAt(e.file, slotFor(manifest), slotsAt+(1-e.active)*slotSize)
}

func (e *edit) commit(manifest Location) error {
	if info, err := e.file.Stat(); err == nil && int(info.Size()) > e.size {
		_ = truncate(e.file, e.size) // what an interrupted change left is only a waste
	}
	if err := e.writeSpare(manifest); err != nil {
		return e.failed("write", err)
	}
	if err := syncFile(e.file); err != nil {
		return e.failed("sync", err)
	}
	e.doubtful = true
	if err := writeAt(e.file, []byte{selectors[1-e.active]}, selectorAt); err != nil {
		return e.failed("write", err)
	}
	if err := syncFile(e.file); err != nil {
		return e.failed("sync", err)
	}
	e.active, e.manifest, e.doubtful = 1-e.active, manifest, false
	return nil
}

func (e *edit) close() error {
	// The bytes after the manifest are what excuses a torn spare slot, so they go last.
	// If they cannot, they do no harm.
	if e.size > e.manifest.End() && !e.doubtful && e.writeSpare(e.manifest) == nil && syncFile(e.file) == nil {
		_ = truncate(e.file, e.manifest.End())
	}
	return e.lock.release()
}
