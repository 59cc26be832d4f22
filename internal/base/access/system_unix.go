//go:build unix

package access

import (
	"io/fs"
	"os"
	"syscall"
)

func groupOf(info fs.FileInfo) (id int, ok bool) {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return 0, false
	}
	return int(stat.Gid), true
}

// Inherit gives f the owner, the group, the access control list and the permissions of the file old,
// which is at path, as far as the user and the file system allow. If the group or the list cannot be copied,
// it narrows the group's permissions, so that nobody gains access.
func Inherit(f *os.File, path string, old fs.FileInfo) {
	const group, others = 0o070, 0o007
	perm := old.Mode().Perm()
	stat, ok := old.Sys().(*syscall.Stat_t)
	sameGroup := ok && (f.Chown(int(stat.Uid), int(stat.Gid)) == nil || f.Chown(-1, int(stat.Gid)) == nil)
	if !sameGroup { // f has another group, which keeps only the permissions that all other users had
		perm &^= group &^ (perm & others << 3)
	}
	if !inheritACL(f, path) { // with a list, the group's bits are its mask, which may exceed the group's rights
		perm &^= group
	}
	_ = f.Chmod(perm)
}

// HardLinks returns how many names a file has, or 1 if that is not known.
func HardLinks(info fs.FileInfo) int {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int(stat.Nlink)
	}
	return 1
}
