package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
)

// A rehearsal is the target of a [Writer] that changes nothing. It writes to a draft in the temporary folder,
// which never gets a name.
type rehearsal struct {
	draft draft
	lock  *lock // on the archive whose change is rehearsed; nil for a new archive
}

// RehearseCreate is like [Create], but the writer cannot commit.
func RehearseCreate(ctx context.Context, path string, replace bool) (*Writer, error) {
	if _, err := checkOutput(path, replace); err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return nil, (&Writer{path: path}).failed("create", err)
	}
	return rehearse(path, nil, Newest, SettingsOf(ctx))
}

// RehearseEdit is like [Edit], but the writer cannot commit, and needs no right to write the archive. Its
// [Writer.View] has only the new extents, and its [Writer.Before] the archive's.
func RehearseEdit(ctx context.Context, path string, waiting func()) (*Writer, error) {
	l, err := acquire(ctx, path, os.O_RDONLY, waiting)
	if err != nil {
		return nil, err
	}
	f, err := l.view(path, SettingsOf(ctx))
	if err == nil {
		err = f.Close()
	}
	var w *Writer
	if err == nil {
		w, err = rehearse(path, l, f.version, f.settings)
	}
	if err != nil {
		return nil, errors.Join(err, l.release())
	}
	return w, nil
}

func rehearse(path string, l *lock, version Version, settings Settings) (*Writer, error) {
	d, err := newDraft(filepath.Join(os.TempDir(), "wtc"), 0o600)
	if err != nil {
		return nil, err
	}
	return &Writer{path: path, file: d.file(), size: headerSize, protected: headerSize, version: version, settings: settings, target: &rehearsal{d, l}}, nil
}

// Before maps the archive whose change the writer rehearses. It returns nil for any other writer.
func (w *Writer) Before() (*File, error) {
	if r, ok := w.target.(*rehearsal); ok && r.lock != nil {
		return r.lock.view(w.path, w.settings)
	}
	return nil, nil
}

func (*rehearsal) commit(state) error { return errors.ErrUnsupported }

func (r *rehearsal) close() error { return errors.Join(r.draft.discard(), r.lock.release()) }
