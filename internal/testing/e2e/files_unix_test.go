//go:build unix

package e2e_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/store"
)

func TestAnyFolderComesBack(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "in/with space", "a", "in/new\nline", "b", "in/empty", "", "in/locked/inner/file", "c", "in/-dash", noise(100),
		"in/utf16", encode(t, utf16LE, "text"), "in/mark", "\ufeff", "in/run", "#!", "in/"+strings.Repeat("long", 63), "d")
	if runtime.GOOS == "linux" {
		writeFiles(t, "in/bad\xff\xfe/name\x80", "e")
	}
	check(t, errors.Join(
		os.MkdirAll("in/hollow/er", 0o750), os.Symlink("../nowhere", "in/dangling"), os.Symlink("locked", "in/to folder"),
		os.Symlink("/etc/hosts", "in/absolute"), os.Link("in/run", "in/twin"), syscall.Mkfifo("in/pipe", 0o644),
		os.Chmod("in/run", 0o755|fs.ModeSetuid), os.Chmod("in/hollow", 0o777|fs.ModeSticky), os.Chmod("in/empty", 0o400),
		os.Chtimes("in/locked", time.Time{}, time.Unix(1e9, 5)), os.Chmod("in/locked", 0o555),
	))
	defer func() { check(t, errors.Join(os.Chmod("in/locked", 0o755), os.Chmod("out/in/locked", 0o755))) }()

	var notices noticeLog
	opts := wtc.WriteOptions{Force: true, Notice: notices.add}
	must(wtc.Build(contextOf(t), "in/self.wtc", []string{"in"}, opts))(t)
	must(wtc.Build(contextOf(t), "in/self.wtc", []string{"in", "in/run", "./in/hollow"}, opts))(t)
	for _, want := range []string{"skipped in/pipe", "skipped in/self.wtc", "skipped in/run: it was given before"} {
		if !strings.Contains(notices.String(), want) {
			t.Errorf("no %q in %q", want, notices.String())
		}
	}
	stamp := must(os.Stat("in"))(t).ModTime()
	check(t, errors.Join(os.Rename("in/self.wtc", "self.wtc"), os.Remove("in/pipe"), os.Chtimes("in", stamp, stamp)))
	a := open(t, "self.wtc")
	for _, force := range []bool{false, true} {
		check(t, a.Extract(t.Context(), "out", wtc.ExtractOptions{SetID: true, Force: force}))
		sameLines(t, "the folder", tree(t, "out/in")[1:], tree(t, "in")[1:])
	}

	notices.Reset()
	check(t, a.Extract(t.Context(), "safe", wtc.ExtractOptions{Names: []string{"in/run"}, Notice: notices.add}))
	if mode := must(os.Stat("safe/in/run"))(t).Mode(); mode != 0o755 || !strings.Contains(notices.String(), "in/run") {
		t.Errorf("a setuid file has the mode %v, and the notice %q", mode, notices.String())
	}
	if _, err := cat(a, "in/dangling"); err == nil || !strings.Contains(err.Error(), "../nowhere") {
		t.Errorf("cat of a link gives %v", err)
	}
}

func TestUnreadableFileIsAnError(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "in/a", "text", "in/b", "text")
	bad := "in/b"
	check(t, os.Chmod(bad, 0))
	if os.Getuid() == 0 { // who may read anything that can be
		bad = "/proc/self/mem"
		if runtime.GOOS != "linux" {
			t.Skip("no file here is unreadable")
		}
	}
	_, err := wtc.Build(contextOf(t), "a.wtc", []string{"in", bad}, wtc.WriteOptions{})
	if _, missing := os.Stat("a.wtc"); err == nil || !strings.Contains(err.Error(), bad) || missing == nil {
		t.Errorf("got %v", err)
	}
}

func TestChangesKeepTheArchivesModeAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a", "one", "b", "two")
	must(wtc.Build(contextOf(t), "real.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	check(t, errors.Join(os.Chmod("real.wtc", 0o600), os.Symlink("real.wtc", "link.wtc")))
	must(wtc.Add(contextOf(t), "link.wtc", []string{"b"}, wtc.WriteOptions{}))(t)
	must(wtc.Compact(contextOf(t), "link.wtc", wtc.WriteOptions{}))(t)
	must(wtc.Build(contextOf(t), "link.wtc", []string{"b", "a"}, wtc.WriteOptions{Force: true}))(t)
	must(wtc.Add(contextOf(t), "link.wtc", []string{"b"}, wtc.WriteOptions{}))(t)
	if mode := must(os.Stat("real.wtc"))(t).Mode(); mode != 0o600 || must(filepath.EvalSymlinks("link.wtc"))(t) != "real.wtc" || namesIn(t, open(t, "real.wtc")) != "a b" {
		t.Errorf("the archive has the mode %v, or has moved", mode)
	}
}

// Nanoseconds since 1970 overflow in 2262.
func TestFarTimesAreRestored(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "in/sub/a.txt", "w")
	far := unix.Timespec{Sec: time.Date(2300, 1, 1, 0, 0, 0, 0, time.UTC).Unix()}
	names := []string{"in/sub/a.txt", "in/sub"}
	for _, name := range names {
		check(t, unix.UtimesNano(name, []unix.Timespec{far, far}))
	}
	check(t, open(t, buildFile(t, wtc.WriteOptions{}, "in")).Extract(background, "out", wtc.ExtractOptions{}))
	for _, name := range names {
		if got, want := must(os.Stat("out/"+name))(t).ModTime(), must(os.Stat(name))(t).ModTime(); !got.Equal(want) {
			t.Errorf("%s has the time %v, want %v", name, got, want)
		}
	}
}

// refusing makes one kind of step fail with err until the test ends.
func refusing(t *testing.T, op string, err error) {
	changeSettings(t, func(s *store.Settings) {
		usual := s.Seam
		s.Seam = func(step store.Step, do func() error) error {
			if step.Op == op {
				return err
			}
			return usual.Do(step, do)
		}
	})
}

func TestFileSystemsThatCanDoLess(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a", "text")
	refusing(t, "sync folder", syscall.EINVAL)
	refusing(t, "set metadata", syscall.EPERM)
	var notices noticeLog
	check(t, open(t, buildFile(t, wtc.WriteOptions{}, "a")).Extract(contextOf(t), "out", wtc.ExtractOptions{Notice: notices.add}))
	if got := must(os.ReadFile("out/a"))(t); string(got) != "text" || !strings.Contains(notices.String(), "refused to set the mode or the time of a") {
		t.Errorf("got %q, with the notices %q", got, notices.String())
	}
}
