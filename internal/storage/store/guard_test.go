package store

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// threePages opens a file whose one extent has three pages, after spoil has had its bytes.
func threePages(t *testing.T, spoil func(file []byte)) (*Set, Location) {
	t.Helper()
	return openWith(t, spoil, Section{"head", []byte("h")}, Section{"data", make([]byte, 2*pageSize+100)})
}

// openWith opens a file whose one extent has the given sections, after spoil has had its bytes.
func openWith(t *testing.T, spoil func(file []byte), sections ...Section) (*Set, Location) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.wtc")
	w, err := Create(t.Context(), path, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	loc, err := w.Append(sections)
	if err := cmp.Or(err, w.Commit([]byte("state")), w.Close()); err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile(path)
	spoil(file)
	if err := cmp.Or(err, os.WriteFile(path, file, 0o644)); err != nil {
		t.Fatal(err)
	}
	f, err := Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	set := NewSet(path, f)
	t.Cleanup(func() { set.Close() })
	return set, loc
}

func indexPastTheEnd(set *Set, loc Location) error {
	return set.Guard(func() error {
		section := set.Files[0].Extent(loc).Verified("head")
		section[loc.Length]++
		return nil
	})
}

func TestAPanicOnASoundArchiveIsNotDamage(t *testing.T) {
	set, loc := threePages(t, func([]byte) {})
	told := 0
	set.Files[0].settings.OnInternalError = func(*InternalError) { told++ }
	err := indexPastTheEnd(set, loc)
	internal, ok := errors.AsType[*InternalError](err)
	if !ok || errors.Is(err, ErrDamaged) || told != 1 || !strings.Contains(err.Error(), "a.wtc: internal error or malformed archive") {
		t.Fatalf("got %v, told %d times", err, told)
	}
	if !strings.Contains(internal.Cause, "index out of range") || !strings.Contains(internal.Stack, "indexPastTheEnd.func") {
		t.Errorf("the cause is %q, and the stack\n%s", internal.Cause, internal.Stack)
	}
}

func TestAPanicBesideABadPageIsDamage(t *testing.T) {
	// Nothing verifies the second page before the panic, as when a binary search has been misled.
	err := indexPastTheEnd(threePages(t, func(file []byte) { file[pageSize+500] ^= 1 }))
	if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "the page at byte 4224 fails its checksum") {
		t.Errorf("got %v", err)
	}
}

func TestAbortGivesItsOwnError(t *testing.T) {
	set, _ := threePages(t, func([]byte) {})
	err := set.Guard(func() error {
		Abort(fs.ErrClosed)
		return nil
	})
	if !errors.Is(err, fs.ErrClosed) || Unreadable(err) {
		t.Errorf("got %v", err)
	}
}
