package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/wtc/wtc/internal/base/access"
)

// A creation is the target of a [Writer] that makes a new archive. It writes to a draft, so the
// archive appears whole or not at all.
type creation struct {
	*Writer
	draft   draft
	replace bool
	old     *lock // the lock on the file that the archive replaces, or nil
}

// Create starts a new archive at path. If a file is there already and replace is false, Create
// fails with [fs.ErrExist]. If path is a link, it is the link's target that is replaced. If another
// writer holds the file that is to be replaced, Create calls waiting once, and waits for its turn. The
// caller must call [Writer.Close].
func Create(ctx context.Context, path string, replace bool, waiting func()) (*Writer, error) {
	if exists, err := checkOutput(path, replace); err != nil {
		return nil, err
	} else if !exists {
		return create(path, replace, nil, Newest, SettingsOf(ctx))
	}
	path, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	// NFS locks only a file that is open for writing, so try that first. A user may replace a file that they
	// cannot write, though, so then try it read-only. If the file cannot be locked at all, go on without the
	// lock. Only cancellation is an error.
	old, err := acquire(ctx, path, os.O_RDWR, waiting)
	if errors.Is(err, fs.ErrPermission) {
		old, err = acquire(ctx, path, os.O_RDONLY, waiting)
	}
	if err != nil && ctx.Err() != nil {
		return nil, err
	}
	w, err := create(path, true, old, Newest, SettingsOf(ctx))
	if err != nil {
		return nil, errors.Join(err, old.release())
	}
	return w, nil
}

// checkOutput reports whether there is something at path, and fails if that may not be replaced.
func checkOutput(path string, replace bool) (exists bool, _ error) {
	if _, err := os.Lstat(path); err != nil {
		return false, nil //nolint:nilerr // creating the file reports any fault but its absence
	}
	switch info, err := os.Stat(path); {
	case err == nil && !info.Mode().IsRegular():
		return true, fmt.Errorf("%s is not a regular file; name another output", path)
	case !replace:
		return true, &fs.PathError{Op: "create", Path: path, Err: fs.ErrExist}
	case err != nil && !errors.Is(err, fs.ErrNotExist): // the system will not follow the link
		return true, err
	default:
		return true, nil
	}
}

// followLinks returns the path that a link leads to, where there need not be a file. It returns any other
// path as it is.
func followLinks(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is no link
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		// The folder is resolved before it is cleaned, since ".." may follow another link.
		dir, base := filepath.Split(target)
		dir, err = filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, base)
	}
	return "", fmt.Errorf("%s leads through too many symbolic links; name the file itself", path)
}

func create(path string, replace bool, old *lock, version Version, settings Settings) (*Writer, error) {
	// The new archive inherits the permissions of the file that it replaces, so that a private archive stays
	// private. Until access.Inherit has set those permissions, only the draft's owner may open it.
	perm := fs.FileMode(0o666)
	info, err := os.Lstat(path)
	inherits := err == nil && info.Mode().IsRegular()
	if inherits {
		perm = 0o600
	}
	w := &Writer{path: path, size: headerSize, protected: headerSize, version: version, settings: settings}
	d, err := newDraft(path, perm)
	if err != nil {
		return nil, w.failed("create", err)
	}
	w.file, w.target = d.file(), &creation{w, d, replace, old}
	if inherits {
		access.Inherit(w.file, path, info)
	}
	return w, nil
}

func (c *creation) commit(s state) error {
	h := newHeader(c.version, s)
	if err := c.settings.Seam.writeAt(c.file, h[:], 0); err != nil {
		return c.failed("write", err)
	}
	if err := c.settings.Seam.syncFile(c.file); err != nil {
		return c.failed("sync", err)
	}
	if runtime.GOOS == "windows" { // an open file cannot be replaced there
		if err := c.old.release(); err != nil {
			return c.failed("close", err)
		}
	}
	return c.failed("create", c.draft.publish(c.settings.Seam, c.replace))
}

func (c *creation) close() error { return errors.Join(c.draft.discard(), c.old.release()) }
