package store

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
)

// A draft is a file that has no visible name until it is published.
type draft interface {
	file() *os.File
	// currentPath returns a path that leads to the file before it is published.
	currentPath() string
	// publish gives the file its name. If the name is taken and replace is false, publish fails
	// with fs.ErrExist.
	publish(seam Seam, replace bool) error
	// discard closes the file, and removes it unless it was published.
	discard() error
}

// A namedDraft is a draft kept as a hidden file beside the archive. It serves where the system
// cannot make a file without a name.
type namedDraft struct {
	*os.File
	path string
}

// TempName returns a new hidden name in the same folder as path.
func TempName(path string) string {
	return filepath.Join(filepath.Dir(path), ".wtc-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
}

func newNamedDraft(path string, perm fs.FileMode) (draft, error) {
	f, err := os.OpenFile(TempName(path), os.O_RDWR|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, err
	}
	return namedDraft{f, path}, nil
}

func (d namedDraft) file() *os.File      { return d.File }
func (d namedDraft) currentPath() string { return d.Name() }

func (d namedDraft) publish(seam Seam, replace bool) error {
	// Windows cannot rename an open file.
	if err := d.Close(); err != nil {
		return err
	}
	if !replace {
		// A hard link fails if the name is taken, where a rename would overwrite. If the file
		// system has no hard links, check that the name is free and then rename.
		if seam.Do(Step{Op: "link"}, func() error { return os.Link(d.Name(), d.path) }) == nil {
			return seam.syncFolder(d.path)
		}
		if _, err := os.Lstat(d.path); err == nil {
			return fs.ErrExist
		}
	}
	if err := seam.rename(d.Name(), d.path); err != nil {
		return err
	}
	return seam.syncFolder(d.path)
}

func (d namedDraft) discard() error {
	_ = d.Close() // publish has closed it, or its contents no longer matter
	if err := os.Remove(d.Name()); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// syncFolder syncs the folder that holds path, so that the file's name survives a power loss.
func (s Seam) syncFolder(path string) error {
	if runtime.GOOS == "windows" { // a folder cannot be flushed there
		return nil
	}
	dir, err := os.Open(filepath.Dir(path))
	if errors.Is(err, fs.ErrPermission) { // nor can a folder that may be written but not read
		return nil
	} else if err != nil {
		return err
	}
	err = s.Do(Step{Op: "sync folder"}, dir.Sync)
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) { // the file system cannot sync a folder
		err = nil
	}
	return errors.Join(err, dir.Close())
}
