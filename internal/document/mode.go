package document

import "io/fs"

func ModeOf(d Document) fs.FileMode {
	return d.Mode | [Kinds]fs.FileMode{Link: fs.ModeSymlink, Folder: fs.ModeDir}[d.Kind]
}

// SpecialBits are those of a mode from Unix's 0o1000 up.
var SpecialBits = [...]fs.FileMode{fs.ModeSticky, fs.ModeSetgid, fs.ModeSetuid}

// UnixMode returns the [ModeBits] of mode as Unix numbers them.
func UnixMode(mode fs.FileMode) int {
	n := int(mode.Perm())
	for i, bit := range SpecialBits {
		if mode&bit != 0 {
			n |= 0o1000 << i
		}
	}
	return n
}
