package store

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"time"
)

// A lock is the right to change an archive. It is held on the archive itself, so it needs no other
// file, and ends with the process. Readers take no lock.
type lock struct{ file *os.File }

// acquire opens and locks the file at path. It calls waiting once if it must wait.
func acquire(ctx context.Context, path string, flag int, waiting func()) (*lock, error) {
	for pause := time.Millisecond; ; pause = min(2*pause, 50*time.Millisecond) {
		f, err := openRegular(path, flag)
		if err != nil {
			return nil, err
		}
		locked, err := tryLock(f)
		if err != nil {
			return nil, errors.Join(&fs.PathError{Op: "lock", Path: path, Err: err}, f.Close())
		}
		// The previous writer may have replaced the file since it was opened here.
		if locked && isAt(f, path) {
			return &lock{f}, nil
		}
		if err := f.Close(); err != nil {
			return nil, err
		}
		if pause == time.Millisecond {
			waiting()
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause):
		}
	}
}

func isAt(f *os.File, path string) bool {
	opened, err := f.Stat()
	named, nameErr := os.Stat(path)
	return err == nil && nameErr == nil && os.SameFile(opened, named)
}

// view maps the locked archive, which is at path.
func (l *lock) view(path string, settings Settings) (*File, error) {
	f := &File{path: path, src: l.file, borrowed: true, settings: settings}
	if err := f.open(); err != nil {
		return nil, f.Name(err)
	}
	return f, nil
}

// release unlocks and closes the file. It does nothing if the lock is nil or already released.
func (l *lock) release() error {
	if l == nil || l.file == nil {
		return nil
	}
	f := l.file
	l.file = nil
	return errors.Join(unlock(f), f.Close())
}
