package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// lockedByte returns the place of the byte that writers lock. It lies far past any archive's end,
// since Windows keeps readers out of a locked range.
func lockedByte() *windows.Overlapped { return &windows.Overlapped{OffsetHigh: 1 << 30} }

func tryLock(f *os.File) (locked bool, err error) {
	err = windows.LockFileEx(windows.Handle(f.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, lockedByte())
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return false, nil
	}
	return err == nil, err
}

func unlock(f *os.File) error {
	return windows.UnlockFileEx(windows.Handle(f.Fd()), 0, 1, 0, lockedByte())
}

// openShared opens a file so that others may rename and delete it meanwhile, as they may on Unix. Package
// os allows that only through an [os.Root].
func openShared(path string, flag int) (*os.File, error) {
	path, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	dir, err := os.OpenRoot(filepath.Dir(path))
	if err != nil { // a folder that may not be listed
		return os.OpenFile(path, flag, 0)
	}
	defer dir.Close()
	f, err := dir.OpenFile(filepath.Base(path), flag, 0)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		failed.Path = path
	}
	return f, err
}

// replaceFile renames a file to the name of another in the same folder, which a reader may have mapped.
func replaceFile(from, to string) error {
	dir, err := os.OpenRoot(filepath.Dir(to))
	if err != nil {
		return os.Rename(from, to)
	}
	defer dir.Close()
	// Where the file system allows, an os.Root renames as POSIX does, replacing even a file that is in use.
	from, to, aside := filepath.Base(from), filepath.Base(to), TempName("")
	err = dir.Rename(from, to)
	if err == nil || dir.Rename(to, aside) != nil {
		return err
	}
	// On other file systems, a file that is in use cannot be replaced, but it can be renamed. The old file
	// has been moved aside, so its name is now free.
	if err := dir.Rename(from, to); err != nil {
		return errors.Join(err, dir.Rename(aside, to))
	}
	_ = dir.Remove(aside) // if a reader prevents that, the change is made all the same
	return nil
}
