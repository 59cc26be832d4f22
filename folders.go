package wtc

import "github.com/wtc/wtc/internal/storage/shards"

// Recursive returns a path for [Open] or [Merge] that stands for the archives of a folder and of its subfolders
// at any depth, in the byte order of their paths. That is the folder's path with "/**" at its end. Links to
// folders are followed. A path that is not a folder's is returned as it is.
func Recursive(folder string) string { return shards.Recursive(folder) }

// FolderNotice returns a line for the user if [Open] of the paths would leave out archives that lie in
// subfolders, and otherwise "". The text is for people, and may change.
func FolderNotice(paths ...string) string { return shards.Notice(paths...) }
