package ingest

import (
	"cmp"
	"hash/crc32"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/text/document"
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
	// readers returns the users who may read a file, or reach the files in a folder.
	readers(path string, info fs.FileInfo) access.Readers
	// situate returns the [document.Origin].Base of a path that a user gave, and the users who may pass through
	// the folders above it, leaving out the folders that are above the archive too.
	situate(path, archive string) (base uint32, reach access.Readers)
}

// Host is the operating system's file system.
type Host struct{}

func (Host) open(path string) (fs.File, error)          { return os.Open(path) }
func (Host) stat(path string) (fs.FileInfo, error)      { return os.Stat(path) }
func (Host) lstat(path string) (fs.FileInfo, error)     { return os.Lstat(path) }
func (Host) readDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }
func (Host) readLink(path string) (string, error)       { return os.Readlink(path) }
func (Host) mode(info fs.FileInfo) fs.FileMode          { return info.Mode() & document.ModeBits }

func (Host) readers(path string, info fs.FileInfo) access.Readers { return access.Of(path, info) }

func (Host) situate(path, archive string) (uint32, access.Readers) {
	// What the name leaves out of the path is nothing, a root, or some "..".
	base := strings.TrimSuffix(filepath.Clean(path), filepath.FromSlash(document.Name(path)))
	return baseOf(cmp.Or(base, ".")), access.Reaching(path, archive)
}

func baseOf(dir string) uint32 { return crc32.Checksum([]byte(access.Resolve(dir)), castagnoli()) }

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

func (v virtual) readers(_ string, info fs.FileInfo) access.Readers {
	mode := v.mode(info)
	if info.IsDir() {
		return access.OfMode(mode << 2) // the bits for searching, in place of those for reading
	}
	return access.OfMode(mode)
}

// situate finds the folder of a file system such as [os.DirFS]. All others have the base 0.
func (v virtual) situate(_, archive string) (uint32, access.Readers) {
	root, err := v.fsys.Open(".")
	if err != nil {
		return 0, access.Readers{}
	}
	defer root.Close()
	if dir, ok := root.(*os.File); ok {
		return baseOf(dir.Name()), access.Reaching(dir.Name(), archive)
	}
	return 0, access.Readers{}
}

// The modes of a file and a folder whose source gives none.
const usualFileMode, usualFolderMode fs.FileMode = 0o644, 0o755
