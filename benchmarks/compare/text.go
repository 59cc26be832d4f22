//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// The files in the work folder.
const (
	folder  = "text"    // the documents
	joined  = "all.txt" // their concatenation, for the peers
	archive = "text.wtc"
	empty   = "empty" // a Go program that does nothing
	packed  = "all.txt.zst"
)

// prepare fills the work folder from source, and returns the text's size.
func (b *bench) prepare(source string) (int64, error) {
	info, err := os.Stat(source)
	if err != nil {
		return 0, fmt.Errorf("%w; name a folder of text or a .tar.gz, as in: make bench TEXT=books/", err)
	}
	if source, err = filepath.Abs(source); err != nil {
		return 0, err
	}
	if info.IsDir() {
		err = os.Symlink(source, b.path(folder))
	} else if err = os.Mkdir(b.path(folder), 0o777); err == nil {
		_, err = b.output(command{"tar", "-xzf", source, "-C", folder})
	}
	if err != nil {
		return 0, err
	}
	if _, err := b.output(command{b.wtc, "build", "-o", archive, folder}); err != nil {
		return 0, err
	}
	if out, err := exec.Command("go", "build", "-o", b.path(empty), "./empty").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building the empty program, from the benchmarks folder: %w: %s", err, out)
	}
	f, err := os.Create(b.path(joined))
	if err != nil {
		return 0, err
	}
	_, err = b.measure(command{b.wtc, "cat", "-a", archive}, f)
	// Writing back in the background would disturb the first rows.
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return 0, err
	}
	if _, err := b.output(command{"zstd", "-3", "-q", joined, "-o", packed}); err != nil {
		return 0, err
	}
	return b.sizeOf(joined)
}

func (b *bench) path(name string) string { return filepath.Join(b.work, name) }

func (b *bench) sizeOf(name string) (int64, error) {
	info, err := os.Stat(b.path(name))
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
