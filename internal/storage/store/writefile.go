package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/wtc/wtc/internal/base/access"
)

// WriteFileLike makes a file at path, which appears whole and synced or not at all. write fills it. The file then gets
// the owner, the permissions and the modification time of the file like, which is at likePath. If path is taken and
// replace is false, the error wraps [fs.ErrExist]. A link at path is replaced, and not followed.
func WriteFileLike(ctx context.Context, path string, replace bool, likePath string, like fs.FileInfo, write func(*os.File) error) (err error) {
	named := &Writer{path: path}
	if old, err := os.Lstat(path); err == nil && !replace {
		return named.failed("create", fs.ErrExist)
	} else if err == nil && old.IsDir() {
		return fmt.Errorf("%s is a folder, and cannot be replaced", path)
	}
	d, err := newDraft(path, 0o600)
	if err != nil {
		return named.failed("create", err)
	}
	defer func() { err = errors.Join(err, d.discard()) }()
	if err := write(d.file()); err != nil {
		return err
	}
	seam := SettingsOf(ctx).Seam
	_ = os.Chtimes(d.currentPath(), time.Time{}, like.ModTime()) // not every file system keeps times
	access.Inherit(d.file(), likePath, like)
	if err := seam.syncFile(d.file()); err != nil {
		return named.failed("sync", err)
	}
	return named.failed("create", d.publish(seam, replace))
}
