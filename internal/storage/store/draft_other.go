//go:build !linux

package store

import (
	"io/fs"
	"os"
)

func newDraft(path string, perm fs.FileMode) (draft, error) { return newNamedDraft(path, perm) }

func startWriteback(*os.File, int, int) {}
