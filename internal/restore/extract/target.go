package extract

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// A target is a folder that is being restored into. Each file appears in it whole or not at all.
// The method restoreFile is safe for concurrent use.
type target struct {
	root    *os.Root
	seam    store.Seam
	replace bool
	modes   fs.FileMode // the mode bits that files may get
	// folders get their modes and times last, in Close: filling a folder needs a mode that allows
	// writing, and changes the folder's time.
	folders []document.Meta

	mu sync.Mutex
	// refused is the files and folders whose modes or times the file system would not set.
	refused units.Sample
}

// openTarget opens the folder dir, and makes it if need be. Unless setID is true, restored files
// lose their setuid and setgid bits. The target must be closed.
func openTarget(dir string, seam store.Seam, replace, setID bool) (*target, error) {
	modes := document.ModeBits
	if !setID {
		modes &^= fs.ModeSetuid | fs.ModeSetgid
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(dir)
	return &target{root: root, seam: seam, replace: replace, modes: modes}, err
}

// checkVacant fails with [fs.ErrExist] if a document would replace something, and replacing is not
// allowed.
func (t *target) checkVacant(m document.Meta) error {
	if t.replace {
		return nil
	}
	name, stat := filepath.FromSlash(m.Name), t.root.Lstat
	if m.Kind == document.Folder {
		stat = t.root.Stat
	}
	if info, err := stat(name); err == nil && (m.Kind != document.Folder || !info.IsDir()) {
		return &fs.PathError{Op: "create", Path: filepath.Join(t.root.Name(), name), Err: fs.ErrExist}
	}
	return nil
}

// has reports whether something has a name already.
func (t *target) has(name string) bool {
	_, err := t.root.Lstat(filepath.FromSlash(name))
	return !errors.Is(err, fs.ErrNotExist)
}

// makeFolders makes the folders. A folder that exists already keeps its mode and time, unless
// replacing is allowed.
func (t *target) makeFolders(folders []document.Meta) error {
	slices.SortFunc(folders, func(a, b document.Meta) int { return strings.Compare(a.Name, b.Name) })
	for _, m := range folders {
		if err := t.folder(filepath.FromSlash(m.Name), m); err != nil {
			return failed(m, err)
		}
	}
	return nil
}

func (t *target) folder(name string, m document.Meta) error {
	const writable = 0o700
	err := t.inFolder(name, func() error { return t.root.Mkdir(name, writable) })
	if errors.Is(err, fs.ErrExist) {
		if !t.replace {
			_, err = t.root.Stat(name)
			return err
		}
		var info fs.FileInfo
		info, err = t.root.Lstat(name)
		if err == nil && !info.IsDir() {
			err = cmp.Or(t.root.Remove(name), t.root.Mkdir(name, writable))
		} else if err == nil && t.root.Chmod(name, info.Mode()|writable) != nil {
			return nil //nolint:nilerr // it is someone else's, as /tmp is, and stays as it is
		}
	}
	if err == nil {
		t.folders = append(t.folders, m)
	}
	return err
}

// inFolder calls create. If that fails because the folders above name are missing, it makes them
// and calls create again.
func (t *target) inFolder(name string, create func() error) error {
	err := create()
	if errors.Is(err, fs.ErrNotExist) {
		err = t.root.MkdirAll(filepath.Dir(name), 0o777)
		if err == nil {
			err = create()
		}
	}
	return err
}

// restoreFile makes the file that m describes out of what write produces. If m is a link, it makes
// the link, and does not call write. Links should come last, so that nothing is written through a
// link.
func (t *target) restoreFile(m document.Meta, write func(io.Writer) error) error {
	name := filepath.FromSlash(m.Name)
	var dir *os.Root
	err := t.inFolder(name, func() (err error) {
		dir, err = t.root.OpenRoot(filepath.Dir(name))
		return err
	})
	if err != nil {
		return failed(m, err)
	}
	defer dir.Close()
	draft := store.TempName("")
	if m.Kind == document.Link {
		err = t.makeLink(dir, draft, m)
	} else {
		err = t.makeFile(dir, draft, m, write)
	}
	renamed := false
	if err == nil {
		renamed, err = t.publish(dir, draft, filepath.Base(name), m.Kind)
	}
	if !renamed {
		err = cmp.Or(err, dir.Remove(draft))
	}
	return failed(m, err)
}

func (t *target) makeFile(dir *os.Root, name string, m document.Meta, write func(io.Writer) error) error {
	f, err := dir.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	err = write(t.seam.Through(f))
	var modeErr error
	if err == nil {
		modeErr = t.setMetadata(func() error { return f.Chmod(m.Mode & t.modes) })
	}
	if err = cmp.Or(err, f.Close()); err != nil {
		return err
	}
	return t.excuse(m, modeErr, t.setMetadata(func() error { return setTime(dir, name, m.ModTime) }))
}

func (t *target) setMetadata(set func() error) error {
	return t.seam.Do(store.Step{Op: "set metadata"}, set)
}

// excuse takes the errors of setting a document's mode and time, and returns the first that is not a mere
// refusal. Some file systems, such as FAT and many that are shared or mounted from a bucket, refuse those
// steps for every file, whose contents are sound all the same.
func (t *target) excuse(m document.Meta, errs ...error) error {
	for _, err := range errs {
		if err != nil && !errors.Is(err, fs.ErrPermission) && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
			return err
		}
	}
	if cmp.Or(errs...) != nil {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.refused.Add(m.Name)
	}
	return nil
}

// setTime sets the time of a file in dir. A zero t leaves the time as it is.
func setTime(dir *os.Root, name string, t time.Time) error {
	if t.IsZero() || time.Unix(0, t.UnixNano()).Equal(t) {
		return dir.Chtimes(name, t, t)
	}
	return setOwnTime(dir, name, t) // Chtimes would wrap a time before 1678 or after 2262
}

func (t *target) makeLink(dir *os.Root, name string, m document.Meta) error {
	if err := dir.Symlink(m.Target, name); err != nil || m.ModTime.IsZero() {
		return err
	}
	return t.excuse(m, setOwnTime(dir, name, m.ModTime))
}

// publish gives a draft its final name. It reports whether it renamed the draft; if not, the caller
// must still remove the draft's temporary name.
func (t *target) publish(dir *os.Root, draft, name string, kind document.Kind) (renamed bool, err error) {
	// A hard link cannot overwrite, not even where two names differ only in a case that the file
	// system ignores. If the file system has no hard links, check that the name is free and then
	// rename.
	if !t.replace && kind != document.Link && t.seam.Do(store.Step{Op: "link"}, func() error { return dir.Link(draft, name) }) == nil {
		return false, nil
	}
	if info, err := dir.Lstat(name); err == nil && !t.replace {
		return false, &fs.PathError{Op: "create", Path: filepath.Join(dir.Name(), name), Err: fs.ErrExist}
	} else if err == nil && info.IsDir() && dir.Remove(name) != nil {
		return false, errors.New("a folder that is not empty has its name; move that away")
	}
	err = t.seam.Do(store.Step{Op: "rename"}, func() error { return dir.Rename(draft, name) })
	return err == nil, err
}

// Close gives the folders their modes and times, the innermost first.
func (t *target) Close() (err error) {
	for _, m := range slices.Backward(t.folders) {
		name := filepath.FromSlash(m.Name)
		// A link may have taken its place since.
		if info, statErr := t.root.Lstat(name); statErr == nil && info.IsDir() {
			err = cmp.Or(err, failed(m, t.excuse(m, setTime(t.root, name, m.ModTime), t.root.Chmod(name, m.Mode))))
		}
	}
	return cmp.Or(err, t.root.Close())
}

func failed(m document.Meta, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("extracting %s: %w", m.Name, err)
}
