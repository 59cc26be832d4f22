package store

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/storage/pack"
)

// Fetch reads a long part from the file the first time, and maps it after that.
func TestFetchChecksWhatItReturns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.wtc")
	d, err := newNamedDraft(path, 0o644)
	if err != nil {
		t.Fatal(err)
	}
	loc, err := write(path, d, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	sound, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lo, start := len(body)-100_001, bytes.Index(sound, body)
	for _, flip := range []int{-1, lo, lo + 50_000, len(body) - 1} {
		file := bytes.Clone(sound)
		if flip >= 0 {
			file[start+flip] ^= 1
		}
		if err := os.WriteFile(path, file, 0o644); err != nil {
			t.Fatal(err)
		}
		f, err := Open(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		var e *Extent
		if err := NewSet(f.path, f).Guard(func() error { e = f.Extent(loc); return nil }); err != nil {
			t.Fatal(err)
		}
		for round := range 2 {
			var buf []byte
			right := false
			err := NewSet(f.path, f).Guard(func() error {
				section := e.Section("body")
				right = bytes.Equal(e.Fetch(&section, lo, len(body), &buf), body[lo:])
				return nil
			})
			if flip >= 0 && !errors.Is(err, ErrDamaged) || flip < 0 && (!right || (buf == nil) != (round == 1)) {
				t.Errorf("flip at %d, round %d: right %v, %d bytes copied, error %v", flip, round, right, len(buf), err)
			}
		}
		if err := f.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestASmallSectionDoesNotUnpackToAHugeOne(t *testing.T) {
	const size = 17 << 20
	zeros, err := pack.Encode(t.Context(), make([]byte, size), []pack.Run{{Length: size, PageSize: pack.MaxPageSize, Effort: pack.Good}}, 1)
	if err != nil {
		t.Fatal(err)
	}
	set, loc := openWith(t, func([]byte) {}, Section{Tag("code").Packed(), zeros})
	err = set.Guard(func() error {
		e := set.Files[0].Extent(loc)
		if section := e.Section("code"); section.Slice(size-1, size)[0] != 0 || e.Saved() != size-len(zeros) {
			t.Error("the section is not read as a packed one")
		}
		e.Verified("code")
		return nil
	})
	if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

func TestAFailedFetchIsNotDamage(t *testing.T) {
	set, loc := openWith(t, func([]byte) {}, Section{"body", body})
	f := set.Files[0]
	if err := f.src.Close(); err != nil { // which leaves the mapping
		t.Fatal(err)
	}
	err := set.Guard(func() error {
		e := f.Extent(loc)
		e.Fetch(new(e.Section("body")), 0, len(body), new([]byte))
		return nil
	})
	if !errors.Is(err, fs.ErrClosed) || Unreadable(err) || !ReadFailed(err) || strings.Count(err.Error(), f.path) != 1 {
		t.Errorf("got %v", err)
	}
}
