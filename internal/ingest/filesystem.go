package ingest

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/wtc/wtc/internal/document"
)

// A FileSystem is where paths lead: [Host], or the result of [FS].
type FileSystem interface {
	open(path string) (fs.File, error)
	stat(path string) (fs.FileInfo, error)
	lstat(path string) (fs.FileInfo, error)
	readDir(path string) ([]fs.DirEntry, error)
	readLink(path string) (string, error)
	// join returns the path of an entry of a folder.
	join(dir, entry string) string
	// mode returns the mode bits to store for a file.
	mode(info fs.FileInfo) fs.FileMode
}

// Host is the operating system's file system.
type Host struct{}

func (Host) open(path string) (fs.File, error)          { return os.Open(path) }
func (Host) stat(path string) (fs.FileInfo, error)      { return os.Stat(path) }
func (Host) lstat(path string) (fs.FileInfo, error)     { return os.Lstat(path) }
func (Host) readDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }
func (Host) readLink(path string) (string, error)       { return os.Readlink(path) }
func (Host) mode(info fs.FileInfo) fs.FileMode          { return info.Mode() & document.ModeBits }

// join does not clean the path, which would change its meaning where ".." follows a link.
func (Host) join(dir, entry string) string {
	if os.IsPathSeparator(dir[len(dir)-1]) {
		return dir + entry
	}
	return dir + string(filepath.Separator) + entry
}

// FS returns the file system of an [fs.FS].
func FS(fsys fs.FS) FileSystem { return virtual{fsys} }

type virtual struct{ fsys fs.FS }

func (v virtual) open(path string) (fs.File, error)          { return v.fsys.Open(path) }
func (v virtual) stat(path string) (fs.FileInfo, error)      { return fs.Stat(v.fsys, path) }
func (v virtual) lstat(path string) (fs.FileInfo, error)     { return fs.Lstat(v.fsys, path) }
func (v virtual) readDir(path string) ([]fs.DirEntry, error) { return fs.ReadDir(v.fsys, path) }
func (v virtual) readLink(path string) (string, error)       { return fs.ReadLink(v.fsys, path) }
func (virtual) join(dir, entry string) string                { return path.Join(dir, entry) }

// mode gives the usual permissions to a file that has none. A file system in memory often leaves
// them out, and nobody could read such a file once it was extracted.
func (virtual) mode(info fs.FileInfo) fs.FileMode {
	if info.IsDir() {
		return cmp.Or(info.Mode()&document.ModeBits, usualFolderMode)
	}
	return cmp.Or(info.Mode()&document.ModeBits, usualFileMode)
}

// The modes of a file and a folder whose source gives none.
const usualFileMode, usualFolderMode fs.FileMode = 0o644, 0o755
