package access

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const posixACL = "system.posix_acl_access"

// aclNames are the extended attributes that may hold a file's access control list.
var aclNames = [...]string{"system.nfs4_acl", posixACL}

func absent(err error) bool { return errors.Is(err, unix.ENODATA) || errors.Is(err, unix.ENOTSUP) }

// hasACL reports whether the file at path has a POSIX access control list.
func hasACL(path string) bool {
	_, err := unix.Getxattr(path, posixACL, nil)
	return err == nil
}

// removeACL removes any access control list that f inherited from its folder, and reports whether it could.
func removeACL(f *os.File) (ok bool) {
	err := unix.Fremovexattr(int(f.Fd()), posixACL)
	return err == nil || absent(err)
}

// inheritACL copies the access control list of the file at path to f, and reports whether it could. If the
// file at path has no list, f gets none either.
func inheritACL(f *os.File, path string) (ok bool) {
	const longest = 64 << 10 // of any extended attribute
	list := make([]byte, longest)
	for _, name := range aclNames {
		n, err := unix.Getxattr(path, name, list)
		if err == nil {
			return unix.Fsetxattr(int(f.Fd()), name, list[:n], 0) == nil
		} else if !absent(err) {
			return false
		}
	}
	return removeACL(f)
}
