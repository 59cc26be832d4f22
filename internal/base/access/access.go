// Package access works out who may read a file, so that an archive can be closed to everyone who could not read
// the files in it, and carries permissions over to a file that replaces another. It goes by Unix permissions. On Windows, which has none, everyone counts as a reader.
package access

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Readers are the users who may read something, besides its owner: everyone, the members of one group, or nobody.
// The zero value is everyone.
type Readers struct {
	limited, hasGroup bool
	group             int
}

// And returns the users who are among both r and other, or fewer if those are not one group.
func (r Readers) And(other Readers) Readers {
	switch {
	case !r.limited:
		return other
	case !other.limited || r == other:
		return r
	default:
		return Readers{limited: true}
	}
}

// OfMode returns the readers of a file of which only the mode is known, such as a member of a tar file.
func OfMode(mode fs.FileMode) Readers { return Readers{limited: mode&0o044 != 0o044} }

// Of returns the readers of the file at path, which info describes. For a folder, it returns the users who may
// reach the files in it.
func Of(path string, info fs.FileInfo) Readers {
	const group, others = 0o010, 0o001
	allowed := info.Mode()
	if !info.IsDir() {
		allowed >>= 2 // the bits for reading, in place of those for searching
	}
	if runtime.GOOS == "windows" || allowed&group != 0 && allowed&others != 0 {
		return Readers{}
	}
	// In a file with an access control list, the group's bits are a mask, and the group itself may have no rights.
	if id, ok := groupOf(info); ok && allowed&group != 0 && !hasACL(path) {
		return Readers{true, true, id}
	}
	return Readers{limited: true}
}

// Reaching returns the users who may pass through the folders above the file at path. It leaves out the folders
// that are above the archive too, since those guard the archive as well as the file.
func Reaching(path, archive string) (r Readers) {
	const separator = string(filepath.Separator)
	beside := Resolve(filepath.Dir(archive)) + separator
	for below := Resolve(path); below != filepath.Dir(below); below = filepath.Dir(below) {
		dir := filepath.Dir(below)
		if strings.HasPrefix(beside, strings.TrimSuffix(dir, separator)+separator) {
			break
		} else if info, err := os.Stat(dir); err == nil {
			r = r.And(Of(dir, info))
		}
	}
	return r
}

// Resolve returns the absolute path without links that a path leads to, as far as that can be found.
func Resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	// The working folder's own path may have links, and a ".." must apply after those.
	if dir, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		return filepath.Join(Resolve(dir), path)
	}
	return path
}

// Confine takes away from an open file every right of the users who are not among r. It gives the file r's group
// if the user may, and otherwise closes the file to its group too. A file system may refuse all that; [Readers.Cover]
// tells.
func (r Readers) Confine(f *os.File) {
	info, err := f.Stat()
	if !r.limited || err != nil || runtime.GOOS == "windows" {
		return
	}
	perm := info.Mode().Perm() & 0o700
	_ = f.Chmod(perm) // first, so that the group's rights do not pass to another group
	if r.hasGroup && removeACL(f) && f.Chown(-1, r.group) == nil {
		_ = f.Chmod(info.Mode().Perm() & 0o740)
	}
}

// Cover reports whether all who may read an open file are among r.
func (r Readers) Cover(f *os.File) bool {
	info, err := f.Stat()
	if !r.limited || err != nil || runtime.GOOS == "windows" || info.Mode()&0o044 == 0 {
		return true
	}
	return r.hasGroup && info.Mode()&0o004 == 0 && Of(f.Name(), info) == r
}
