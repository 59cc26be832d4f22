package store

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// A failingDraft fails its nth operation, after doing half of a write.
type failingDraft struct {
	draft
	left int
}

func (d *failingDraft) fails() bool {
	d.left--
	return d.left == -1
}

func (d *failingDraft) WriteAt(data []byte, offset int64) (int, error) {
	if d.fails() {
		n, _ := d.draft.WriteAt(data[:len(data)/2], offset)
		return n, syscall.ENOSPC
	}
	return d.draft.WriteAt(data, offset)
}

func (d *failingDraft) Sync() error {
	if d.fails() {
		return syscall.ENOSPC
	}
	return d.draft.Sync()
}

func (d *failingDraft) publish(replace bool) error {
	if d.fails() {
		return syscall.ENOSPC
	}
	return d.draft.publish(replace)
}

var drafts = map[string]func(string, fs.FileMode) (draft, error){"native": newDraft, "named": newNamedDraft}

var body = bytes.Repeat([]byte("0123456789"), 500_000)

// write makes an archive of one section through d.
func write(path string, d draft, replace bool) (Span, error) {
	w := &Writer{path: path, replace: replace, draft: d, size: headerSize}
	span, err := w.Append([]Section{{"head", []byte("h")}, {"body", body}})
	if err == nil {
		_, err = w.Commit([]byte("manifest"))
	}
	return span, errors.Join(err, w.Close())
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
				failing := &failingDraft{d, step}
				span, err := write(path, failing, true)
				if failing.left >= 0 {
					checkArchive(t, path, span, err)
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

func checkArchive(t *testing.T, path string, span Span, writeErr error) {
	t.Helper()
	f, err := Open(path)
	if err = errors.Join(writeErr, err); err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	err = f.Guard(func() error {
		e, err := f.Extent(span)
		if err == nil {
			if e.VerifyAll(); !bytes.Equal(e.Section("body"), body) || string(f.Manifest()) != "manifest" {
				t.Error("the archive does not hold what was written")
			}
		}
		return err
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
		if _, err := write(path, d, false); !errors.Is(err, fs.ErrExist) {
			t.Errorf("%s: got %v", name, err)
		}
		untouched()
	}
}
