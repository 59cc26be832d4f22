//go:build !linux

package store

import "io/fs"

func newDraft(path string, perm fs.FileMode) (draft, error) { return newNamedDraft(path, perm) }
