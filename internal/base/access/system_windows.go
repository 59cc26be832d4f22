package access

import (
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

func groupOf(fs.FileInfo) (id int, ok bool) { return 0, false }

// Inherit gives f the access control list of the file at path, as far as the user and the file
// system allow.
func Inherit(f *os.File, path string, _ fs.FileInfo) {
	old, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		return
	}
	what := windows.SECURITY_INFORMATION(windows.DACL_SECURITY_INFORMATION)
	if control, _, err := old.Control(); err == nil && control&windows.SE_DACL_PROTECTED != 0 {
		what |= windows.PROTECTED_DACL_SECURITY_INFORMATION // the list inherits nothing from the folder
	}
	if list, _, err := old.DACL(); err == nil {
		_ = windows.SetNamedSecurityInfo(f.Name(), windows.SE_FILE_OBJECT, what, nil, nil, list, nil)
	}
}

// HardLinks returns how many names a file has, or 1 if that is not known.
func HardLinks(fs.FileInfo) int { return 1 }
