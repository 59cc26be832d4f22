package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// An unnamedDraft is in no folder until it is published, so nothing is left of
// it even if the process is killed.
type unnamedDraft struct {
	*os.File
	path string
}

func newDraft(path string, perm fs.FileMode) (draft, error) {
	f, err := os.OpenFile(filepath.Dir(path), os.O_WRONLY|unix.O_TMPFILE, perm)
	if err != nil {
		return newNamedDraft(path, perm)
	}
	d := unnamedDraft{f, path}
	if _, err := os.Stat(d.procName()); err != nil { // /proc is not mounted
		_ = f.Close() // nothing was written
		return newNamedDraft(path, perm)
	}
	return d, nil
}

// WriteAt has the disk start on each piece while the next is copied, so that
// Sync has little left to wait for.
func (d unnamedDraft) WriteAt(data []byte, offset int64) (written int, err error) {
	const piece = 2 << 20
	for ; len(data)-written > piece; written += piece {
		at := offset + int64(written)
		if n, err := d.File.WriteAt(data[written:][:piece], at); err != nil {
			return written + n, err
		}
		_ = unix.SyncFileRange(int(d.Fd()), at, piece, unix.SYNC_FILE_RANGE_WRITE) // Sync reports what fails
	}
	n, err := d.File.WriteAt(data[written:], offset+int64(written))
	return written + n, err
}

func (d unnamedDraft) procName() string { return "/proc/self/fd/" + strconv.Itoa(int(d.Fd())) }

func (d unnamedDraft) link(name string) error {
	return unix.Linkat(unix.AT_FDCWD, d.procName(), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}

func (d unnamedDraft) publish(replace bool) error {
	err := d.link(d.path)
	if replace && errors.Is(err, fs.ErrExist) {
		temp := TempName(d.path)
		if err = d.link(temp); err != nil {
			return err
		}
		if err = os.Rename(temp, d.path); err != nil {
			return errors.Join(err, os.Remove(temp))
		}
	}
	if err != nil {
		return err
	}
	return syncFolder(d.path)
}

func (d unnamedDraft) discard() error { return d.Close() }
