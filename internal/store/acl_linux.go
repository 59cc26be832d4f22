package store

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// inheritACL copies the access control list of the file at path to f, and reports whether it could. If the
// file at path has no list, inheritACL removes any list that f inherited from its folder.
func inheritACL(f *os.File, path string) (ok bool) {
	const longest = 64 << 10 // of any extended attribute
	absent := func(err error) bool { return errors.Is(err, unix.ENODATA) || errors.Is(err, unix.ENOTSUP) }
	list := make([]byte, longest)
	for _, name := range [...]string{"system.nfs4_acl", "system.posix_acl_access"} {
		n, err := unix.Getxattr(path, name, list)
		if err == nil {
			return unix.Fsetxattr(int(f.Fd()), name, list[:n], 0) == nil
		} else if !absent(err) {
			return false
		}
	}
	err := unix.Fremovexattr(int(f.Fd()), "system.posix_acl_access")
	return err == nil || absent(err)
}
