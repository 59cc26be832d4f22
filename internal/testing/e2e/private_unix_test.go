//go:build unix

package e2e_test

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/wtc/wtc"
)

func modeOf(t *testing.T, path string) fs.FileMode { return must(os.Stat(path))(t).Mode().Perm() }

func TestAnArchiveIsAsPrivateAsItsFiles(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	t.Chdir(t.TempDir())
	writeFiles(t, "open", "a", "own", "b", "group", "c", "all but the group", "d", "mixed/open", "e", "mixed/own", "f", "shut/open", "g",
		"outer/shut/open", "h", "own.gz", gzipped(t, "i"), "own.jsonl", `{"t":"j"}`)
	for path, mode := range map[string]fs.FileMode{
		"own": 0o600, "group": 0o660, "all but the group": 0o604, "mixed/own": 0o400, "shut": 0o700, "outer/shut": 0o750, "own.gz": 0o600, "own.jsonl": 0o600,
	} {
		check(t, os.Chmod(path, mode))
	}
	check(t, os.Symlink("shut/open", "link"))
	for path, want := range map[string]fs.FileMode{
		"open": 0o644, "own": 0o600, "group": 0o640, "all but the group": 0o600, "mixed": 0o600, "mixed/open": 0o644, "shut": 0o600, "shut/open": 0o600,
		"outer": 0o640, "own.gz": 0o600, "own.jsonl": 0o600, "link": 0o600, "-": 0o600,
	} {
		opts := wtc.WriteOptions{Stdin: must(os.Open("own"))(t)}
		if path == "own.jsonl" {
			opts.TextField = "t"
		}
		// The second build replaces an archive that all could read.
		for _, opts.Force = range []bool{false, true} {
			must(wtc.Build(contextOf(t), "a.wtc", []string{path}, opts))(t)
			if got := modeOf(t, "a.wtc"); got != want {
				t.Errorf("%s gives the mode %v, want %v", path, got, want)
			}
			check(t, os.Chmod("a.wtc", 0o644))
		}
		check(t, os.Remove("a.wtc"))
	}
	// A folder that guards the archive too does not count.
	must(wtc.Build(contextOf(t), "shut/a.wtc", []string{"shut/open"}, wtc.WriteOptions{}))(t)
	must(wtc.Build(contextOf(t), "own.wtc", []string{"own"}, wtc.WriteOptions{}))(t)
	must(wtc.Build(contextOf(t), "open.wtc", []string{"open"}, wtc.WriteOptions{}))(t)
	must(wtc.Merge(contextOf(t), "both.wtc", []string{"open.wtc", "own.wtc"}, wtc.WriteOptions{}))(t)
	must(wtc.BuildFrom(contextOf(t), "reader.wtc", inputsOf(wtc.Input{Name: "a", Body: strings.NewReader("a"), Mode: 0o600}), wtc.WriteOptions{}))(t)
	must(wtc.Add(contextOf(t), "made.wtc", []string{"own"}, wtc.WriteOptions{Create: true}))(t)
	for path, want := range map[string]fs.FileMode{"shut/a.wtc": 0o644, "both.wtc": 0o600, "reader.wtc": 0o600, "made.wtc": 0o600} {
		if got := modeOf(t, path); got != want {
			t.Errorf("%s has the mode %v, want %v", path, got, want)
		}
	}
}

func TestAnArchiveTakesTheGroupOfItsFiles(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	t.Chdir(t.TempDir())
	writeFiles(t, "a", "a", "b", "b")
	if err := errors.Join(os.Chown("a", -1, 4242), os.Chown("b", -1, 4343)); err != nil {
		t.Skip("only root may give a file to any group")
	}
	check(t, errors.Join(os.Chmod("a", 0o640), os.Chmod("b", 0o640)))
	must(wtc.Build(contextOf(t), "one.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	must(wtc.Build(contextOf(t), "two.wtc", []string{"a", "b"}, wtc.WriteOptions{}))(t)
	stat, _ := must(os.Stat("one.wtc"))(t).Sys().(*syscall.Stat_t)
	if modeOf(t, "one.wtc") != 0o640 || stat.Gid != 4242 || modeOf(t, "two.wtc") != 0o600 {
		t.Errorf("one group gives %v for group %d, and two give %v", modeOf(t, "one.wtc"), stat.Gid, modeOf(t, "two.wtc"))
	}
}

func TestAddWarnsOfExposure(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "open", "a", "own", "b")
	check(t, errors.Join(os.Chmod("own", 0o600), os.Chmod("open", 0o644)))
	must(wtc.Build(contextOf(t), "a.wtc", []string{"open"}, wtc.WriteOptions{}))(t)
	for _, c := range []struct {
		mode  fs.FileMode
		path  string
		warns bool
	}{{0o644, "own", true}, {0o640, "own", true}, {0o600, "own", false}, {0o644, "open", false}} {
		check(t, os.Chmod("a.wtc", c.mode))
		for _, dryRun := range []bool{true, false} {
			var notices noticeLog
			must(wtc.Add(contextOf(t), "a.wtc", []string{c.path}, wtc.WriteOptions{Notice: notices.add, DryRun: dryRun}))(t)
			if strings.Contains(notices.String(), "others can read a.wtc") != c.warns || modeOf(t, "a.wtc") != c.mode {
				t.Errorf("%+v: got %q", c, notices.String())
			}
		}
	}
}

func TestASourceThatIsOpenForWritingIsNotRemoved(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells whether a file is open")
	}
	t.Chdir(t.TempDir())
	writeFiles(t, "a.log", "live")
	writer := must(os.OpenFile("a.log", os.O_WRONLY|os.O_APPEND, 0))(t)
	defer writer.Close()
	_, err := wtc.Build(contextOf(t), "a.wtc", []string{"a.log"}, wtc.WriteOptions{RemoveSources: true})
	if _, gone := os.Stat("a.log"); err == nil || !strings.Contains(err.Error(), "open for writing") || gone != nil {
		t.Errorf("got %v, and %v", err, gone)
	}
}

func TestAFileIsExtractedIntoItsPrivateFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "shut/a", "a", "shut/b", "b")
	check(t, os.Chmod("shut", 0o700))
	check(t, open(t, buildFile(t, wtc.WriteOptions{}, "shut")).Extract(t.Context(), "out", wtc.ExtractOptions{Names: []string{"shut/a"}}))
	if got := modeOf(t, "out/shut"); got != 0o700 {
		t.Errorf("the folder has the mode %v", got)
	}
}
