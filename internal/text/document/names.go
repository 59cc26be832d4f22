package document

import (
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Name returns the name of the document at a path: the path cleaned, with
// slashes, and with no volume and no leading "/" or "../". It is empty for a
// folder such as ".", which adds nothing to the names inside it.
func Name(p string) string {
	return path.Clean("/" + filepath.ToSlash(p[len(filepath.VolumeName(p)):]))[1:]
}

// Parent returns the name of the folder that a name is in, which is empty at the top.
func Parent(name string) string { return name[:max(0, strings.LastIndexByte(name, '/'))] }

// Composed returns a name in Unicode's normal form NFC. An accented letter may be one character, or a letter
// and a mark, as macOS often writes it. Two names that differ only so look alike, and have one composed form.
func Composed(name string) string { return norm.NFC.String(name) }
