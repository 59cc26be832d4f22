package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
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
// fails with [fs.ErrExist]. If another writer holds the file that is to be replaced, Create calls
// waiting once, and waits for its turn. The caller must call [Writer.Close].
func Create(ctx context.Context, path string, replace bool, waiting func()) (*Writer, error) {
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return create(path, replace, nil, Version)
	case !info.Mode().IsRegular() && info.Mode().Type() != fs.ModeSymlink:
		return nil, fmt.Errorf("%s is not a regular file; name another output", path)
	case !replace:
		return nil, &fs.PathError{Op: "create", Path: path, Err: fs.ErrExist}
	}
	// If this user cannot lock the old file, it has no writer that this user could disturb, so only
	// cancellation is an error.
	old, err := acquire(ctx, path, os.O_RDONLY, waiting)
	if err != nil && ctx.Err() != nil {
		return nil, err
	}
	w, err := create(path, true, old, Version)
	if err != nil {
		return nil, errors.Join(err, old.release())
	}
	return w, nil
}

func create(path string, replace bool, old *lock, version int) (*Writer, error) {
	// The new archive inherits the permissions of the file that it replaces, so that a private
	// archive stays private.
	perm := fs.FileMode(0o666)
	info, err := os.Lstat(path)
	inherits := err == nil && info.Mode().IsRegular()
	if inherits {
		perm = info.Mode().Perm()
	}
	w := &Writer{path: path, size: headerSize, version: version}
	d, err := newDraft(path, perm)
	if err != nil {
		return nil, w.failed("create", err)
	}
	w.file, w.target = d.file(), &creation{w, d, replace, old}
	if inherits { // as far as the user and the file system allow
		inheritOwner(w.file, info)
		_ = w.file.Chmod(perm)
	}
	return w, nil
}

func (c *creation) commit(manifest Location) error {
	h := newHeader(c.version, manifest)
	if err := writeAt(c.file, h[:], 0); err != nil {
		return c.failed("write", err)
	}
	if err := syncFile(c.file); err != nil {
		return c.failed("sync", err)
	}
	if runtime.GOOS == "windows" { // an open file cannot be replaced there
		if err := c.old.release(); err != nil {
			return c.failed("close", err)
		}
	}
	return c.failed("create", c.draft.publish(c.replace))
}

func (c *creation) close() error { return errors.Join(c.draft.discard(), c.old.release()) }
