package document

import "io/fs"

// ModeBits are the bits of a file's mode that an archive keeps.
const ModeBits = fs.ModePerm | fs.ModeSetuid | fs.ModeSetgid | fs.ModeSticky

// ModeOf returns the document's mode, with the type bit of a link or a folder added.
func ModeOf(d Document) fs.FileMode {
	return d.Mode | [Kinds]fs.FileMode{Link: fs.ModeSymlink, Folder: fs.ModeDir}[d.Kind]
}

// specialBits are the mode bits that Unix numbers 0o1000, 0o2000 and 0o4000, in that order.
var specialBits = [...]fs.FileMode{fs.ModeSticky, fs.ModeSetgid, fs.ModeSetuid}

// UnixMode returns the [ModeBits] of mode as Unix numbers them.
func UnixMode(mode fs.FileMode) int {
	n := int(mode.Perm())
	for i, bit := range specialBits {
		if mode&bit != 0 {
			n |= 0o1000 << i
		}
	}
	return n
}

// FromUnixMode is the inverse of [UnixMode]. It ignores any higher bits of n.
func FromUnixMode(n int) fs.FileMode {
	mode := fs.FileMode(n).Perm()
	for i, bit := range specialBits {
		if n&(0o1000<<i) != 0 {
			mode |= bit
		}
	}
	return mode
}
