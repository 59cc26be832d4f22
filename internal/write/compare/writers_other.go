//go:build !linux

package compare

// isBeingWritten reports whether a file is known to be open for writing. These systems do not tell, though Windows
// refuses to remove most such files.
func isBeingWritten(string) bool { return false }
