package ingest

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// Vacant fails with [fs.ErrExist] if root has a file of the document's name.
func Vacant(root *os.Root, name string) error {
	if _, err := root.Lstat(filepath.FromSlash(name)); err == nil {
		return &fs.PathError{Op: "create", Path: filepath.Join(root.Name(), name), Err: fs.ErrExist}
	}
	return nil
}

// Restore makes the file of a document under root, from what write produces. If
// it fails, it leaves no part of the file and harms none that it was to replace.
func Restore(root *os.Root, meta segment.Meta, replace bool, write func(io.Writer) error) error {
	if err := restore(root, filepath.FromSlash(meta.Name), meta, replace, write); err != nil {
		return fmt.Errorf("extracting %s: %w", meta.Name, err)
	}
	return nil
}

func restore(root *os.Root, name string, meta segment.Meta, replace bool, write func(io.Writer) error) error {
	draft := name
	if replace {
		draft = store.TempName(name)
	}
	create := func() (*os.File, error) { return root.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600) }
	f, err := create()
	if errors.Is(err, fs.ErrNotExist) {
		if err = root.MkdirAll(filepath.Dir(name), 0o777); err == nil {
			f, err = create()
		}
	}
	if err != nil {
		return err
	}

	if err = write(f); err == nil {
		err = f.Chmod(meta.Mode.Perm())
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil && !meta.ModTime.IsZero() {
		err = root.Chtimes(draft, meta.ModTime, meta.ModTime)
	}
	if err == nil && replace {
		err = root.Rename(draft, name)
	}
	if err != nil {
		return errors.Join(err, root.Remove(draft))
	}
	return nil
}
