package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// An unnamedDraft is a draft that is in no folder until it is published, so nothing is left behind
// even if the process is killed.
type unnamedDraft struct {
	*os.File
	path string
}

func newDraft(path string, perm fs.FileMode) (draft, error) {
	f, err := os.OpenFile(filepath.Dir(path), os.O_RDWR|unix.O_TMPFILE, perm)
	if err != nil {
		return newNamedDraft(path, perm)
	}
	d := unnamedDraft{f, path}
	if _, err := os.Stat(d.currentPath()); err != nil { // /proc is not mounted
		_ = f.Close() // nothing was written
		return newNamedDraft(path, perm)
	}
	return d, nil
}

// startWriteback asks the system to start writing part of a file to the disk, and does not wait for
// it.
func startWriteback(f *os.File, offset, length int) {
	_ = unix.SyncFileRange(int(f.Fd()), int64(offset), int64(length), unix.SYNC_FILE_RANGE_WRITE) // a sync reports what fails
}

func (d unnamedDraft) file() *os.File { return d.File }

func (d unnamedDraft) currentPath() string { return "/proc/self/fd/" + strconv.Itoa(int(d.Fd())) }

func (d unnamedDraft) link(seam Seam, name string) error {
	return seam.Do(Step{Op: "link"}, func() error {
		return unix.Linkat(unix.AT_FDCWD, d.currentPath(), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
	})
}

func (d unnamedDraft) publish(seam Seam, replace bool) error {
	err := d.link(seam, d.path)
	if replace && errors.Is(err, fs.ErrExist) {
		temp := TempName(d.path)
		if err = d.link(seam, temp); err != nil {
			return err
		}
		if err = seam.rename(temp, d.path); err != nil {
			return errors.Join(err, os.Remove(temp))
		}
	}
	if err != nil {
		return err
	}
	return seam.syncFolder(d.path)
}

func (d unnamedDraft) discard() error { return d.Close() }
