package store

import (
	"context"
	"errors"
	"os"
)

// An edit is the target of a [Writer] that appends to an existing archive. It changes no byte that
// a reader of an earlier state depends on.
type edit struct {
	*Writer
	lock   *lock
	active int   // the header's slot that names the current manifest
	state  state // as last committed
	// doubtful says that a commit failed when the selector may already have been written. Either
	// state may then be the current one, so nothing can be undone.
	doubtful bool
}

// Edit opens the archive at path for a change. If another writer holds the archive, Edit calls
// waiting once, and waits for its turn. The caller must call [Writer.Close].
func Edit(ctx context.Context, path string, waiting func()) (*Writer, error) {
	l, err := acquire(ctx, path, os.O_RDWR, waiting)
	if err != nil {
		return nil, err
	}
	f, err := l.view(path, SettingsOf(ctx))
	if err != nil {
		return nil, errors.Join(err, l.release())
	}
	w := &Writer{path: path, file: l.file, size: f.Size(), protected: f.Size(), version: f.version, settings: f.settings}
	w.target = &edit{Writer: w, lock: l, active: f.header.active(), state: f.state}
	if err := f.Close(); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// Replacement starts a new file of a format version, which will take the place of the archive that w
// edits. Both writers must be closed, and w is of no use once the new writer has committed.
func (w *Writer) Replacement(version Version) (*Writer, error) {
	path, err := followLinks(w.path)
	if err != nil {
		return nil, err
	}
	e, ok := w.target.(*edit)
	if !ok {
		return nil, errors.ErrUnsupported
	}
	return create(path, true, e.lock, version, w.settings)
}

// writeSpare makes the header's spare slot name a state.
func (e *edit) writeSpare(s state) error {
	return e.settings.Seam.writeAt(e.file, slotFor(e.version, s), slotsAt+(1-e.active)*slotSize)
}

func (e *edit) commit(s state) error {
	if info, err := e.file.Stat(); err == nil && int(info.Size()) > e.size {
		_ = e.settings.Seam.truncate(e.file, e.size) // an interrupted change left these bytes, which only waste space
	}
	if err := e.writeSpare(s); err != nil {
		return e.failed("write", err)
	}
	if err := e.settings.Seam.syncFile(e.file); err != nil {
		return e.failed("sync", err)
	}
	e.doubtful = true
	if err := e.settings.Seam.writeAt(e.file, []byte{selectors[1-e.active]}, selectorAt); err != nil {
		return e.failed("write", err)
	}
	if err := e.settings.Seam.syncFile(e.file); err != nil {
		return e.failed("sync", err)
	}
	e.active, e.state, e.doubtful = 1-e.active, s, false
	return nil
}

func (e *edit) close() error {
	// Undo what was not committed. Verification accepts a torn spare slot only while bytes follow
	// the manifest, so the slot is repaired first and those bytes are cut off last. If they cannot
	// be cut off, they do no harm.
	if e.size > e.state.end() && !e.doubtful && e.writeSpare(e.state) == nil && e.settings.Seam.syncFile(e.file) == nil {
		_ = e.settings.Seam.truncate(e.file, e.state.end())
	}
	return e.lock.release()
}
