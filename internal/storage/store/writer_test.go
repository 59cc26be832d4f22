package store

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
)

var drafts = map[string]func(string, fs.FileMode) (draft, error){"native": newDraft, "named": newNamedDraft}

var body = bytes.Repeat([]byte("0123456789"), 500_000)

// write makes an archive of one section through d.
func write(path string, d draft, replace bool, seam Seam) (Location, error) {
	w := &Writer{path: path, file: d.file(), size: headerSize, version: Newest, settings: Settings{Seam: seam}}
	w.target = &creation{Writer: w, draft: d, replace: replace}
	loc, err := w.Append([]Section{{"head", []byte("h")}, {"body", body}})
	if err == nil {
		err = w.Commit([]byte("manifest"))
	}
	return loc, errors.Join(err, w.Close())
}

// oldFile returns a file that is alone in its folder, and a check that it still is.
func oldFile(t *testing.T) (path string, untouched func()) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "a.wtc")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path, func() {
		t.Helper()
		data, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(filepath.Dir(path))
		if string(data) != "old" || len(entries) != 1 {
			t.Fatalf("the file holds %.20q, in a folder of %v", data, entries)
		}
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	for name, create := range drafts {
		t.Run(name, func(t *testing.T) {
			path, untouched := oldFile(t)
			for step := 0; ; step++ {
				d, err := create(path, 0o600)
				if err != nil {
					t.Fatal(err)
				}
				left, failed := step, ""
				seam := func(s Step, do func() error) error {
					left--
					if left == -1 {
						failed = s.Op
						return syscall.ENOSPC
					}
					return do()
				}
				loc, err := write(path, d, true, seam)
				if failed == "sync folder" { // the last step, after the name is given
					checkArchive(t, path, loc, nil)
					return
				} else if failed == "" && runtime.GOOS == "windows" {
					checkArchive(t, path, loc, err)
					return
				}
				if !errors.Is(err, syscall.ENOSPC) {
					t.Fatalf("step %d: got %v", step, err)
				}
				untouched()
			}
		})
	}
}

func checkArchive(t *testing.T, path string, loc Location, writeErr error) {
	t.Helper()
	f, err := Open(t.Context(), path)
	if err = errors.Join(writeErr, err); err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	err = NewSet(f.path, f).Guard(func() error {
		e := f.Extent(loc)
		e.VerifyAll()
		if !bytes.Equal(e.Verified("body"), body) || string(f.Manifest()) != "manifest" {
			t.Error("the archive does not hold what was written")
		}
		return nil
	})
	if entries, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != 1 {
		t.Errorf("got %v, in a folder of %v", err, entries)
	}
}

// The name may be taken while the archive is being written.
func TestPublishDoesNotOverwrite(t *testing.T) {
	for name, create := range drafts {
		path, untouched := oldFile(t)
		d, err := create(path, 0o600)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := write(path, d, false, nil); !errors.Is(err, fs.ErrExist) {
			t.Errorf("%s: got %v", name, err)
		}
		untouched()
	}
}
