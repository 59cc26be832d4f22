package e2e_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
)

// expectAdd adds paths to a.wtc. want is then its names and its text, the numbers of documents added, removed
// and gone, and the start of the notices.
func expectAdd(t *testing.T, opts wtc.WriteOptions, want string, paths ...string) {
	t.Helper()
	var notices noticeLog
	opts.Notice = notices.add
	c := must(wtc.Add(background, "a.wtc", paths, opts))(t)
	a := open(t, "a.wtc")
	defer a.Close()
	check(t, a.Verify(background))
	got := fmt.Sprintf("%s | %s | %d %d %d | %s", namesIn(t, a), must(cat(a))(t), c.Added, c.Removed, c.Gone, notices.String())
	if !strings.HasPrefix(got, want) || strings.HasSuffix(want, "| ") && got != want {
		t.Fatalf("adding %v:\n got %q\nwant %q", paths, got, want)
	}
}

func TestOldTextIsKeptOrNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	from := func(text string, keep bool) wtc.WriteOptions {
		return wtc.WriteOptions{Stdin: strings.NewReader(text), StdinName: "app.log", KeepOld: keep}
	}
	must(wtc.Build(background, "a.wtc", []string{"-"}, from("1", false)))(t)
	expectAdd(t, from("2", true), "app.log.~1~ app.log | 12 | 1 0 0 | kept the earlier text as app.log.~1~", "-")
	expectAdd(t, from("3", true), "app.log.~1~ app.log.~2~ app.log | 123 | 1 0 0 | kept", "-")
	expectAdd(t, from("4", false), "app.log.~1~ app.log.~2~ app.log | 124 | 1 1 0 | replaced app.log; WriteOptions.KeepOld", "-")
}

func TestOldRecordsAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	const old, newer = `{"t":"a"}`, `{"t":"b"}`
	writeFiles(t, "f", old)
	must(wtc.Build(background, "a.wtc", []string{"f"}, wtc.WriteOptions{TextField: "t"}))(t)
	writeFiles(t, "f", newer)
	expectAdd(t, wtc.WriteOptions{TextField: "t", KeepOld: true}, "f.~1~#1 f#1 | "+old+newer+" | 1 0 0 | kept", "f")
}

func TestSyncMirrorsAFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "d/a", "a", "d/b", "b", "d/sub/c", "c", "d/x.md", "x", "other", "o")
	must(wtc.Build(background, "a.wtc", []string{"d", "other"}, wtc.WriteOptions{}))(t)
	sync, before := wtc.WriteOptions{Sync: true}, must(os.ReadFile("a.wtc"))(t)
	expectAdd(t, sync, "d/a d/b d/sub/c d/x.md other | abcxo | 0 0 0 | ", "d")
	if string(must(os.ReadFile("a.wtc"))(t)) != string(before) {
		t.Error("a sync with nothing to do has changed the archive")
	}

	writeFiles(t, "d/a", "A", "d/new", "n")
	check(t, errors.Join(os.Chtimes("d/a", time.Time{}, time.Unix(1e9, 0)), os.RemoveAll("d/sub"), os.Remove("d/x.md"), os.Remove("other")))
	sync.Exclude, sync.KeepOld = []string{"*.md"}, true
	expectAdd(t, sync, "d/b d/x.md other d/a.~1~ d/sub/c.~1~ d/a d/new | bxoacAn | 2 0 0 | WriteOptions.Exclude *.md", "d")
	expectAdd(t, wtc.WriteOptions{Sync: true}, "d/b other d/a.~1~ d/sub/c.~1~ d/a d/new | boacAn | 0 1 1 | removed what the folders no longer have: d/x.md", "d")
}

func TestSyncKeepsWhatItsFilesStillHave(t *testing.T) {
	t.Chdir(t.TempDir())
	const a, b, c = `{"id":1,"t":"a"}` + "\n", `{"id":1,"t":"b"}` + "\n", `{"id":2,"t":"c"}` + "\n"
	opts := wtc.WriteOptions{TextField: "t", IDField: "id"}
	writeFiles(t, "d/a.jsonl", a, "d/b.jsonl", b)
	must(wtc.Build(background, "a.wtc", []string{"d"}, opts))(t)
	writeFiles(t, "d/a.jsonl", a+c)
	opts.Sync = true
	expectAdd(t, opts, "1 1 2 | "+b+a+c+" | 2 1 0 | replaced the record 1 of d/", "d")
	expectAdd(t, opts, "1 1 2 | "+b+a+c+" | 0 0 0 | ", "d")
	opts.TextField = "other"
	expectAdd(t, opts, "1 1 2 | "+b+a+c+" | 0 0 0 | unchanged files are not read again", "d")
}

func TestSyncKeepsTheContentsOfAFileThatAGlobLeavesOut(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "d/a.log.gz", gzipped(t, "a"), "d/b.tar", tarred(t, "c.log.gz", gzipped(t, "c")), "d/e.log", "e")
	must(wtc.Build(background, "a.wtc", []string{"d"}, wtc.WriteOptions{Unpack: wtc.UnpackAll}))(t)
	const unchanged = "d/a.log d/b.tar/c.log d/e.log | ace | 0 0 0 |"
	expectAdd(t, wtc.WriteOptions{Sync: true, Include: []string{"*.log"}}, unchanged, "d")
	expectAdd(t, wtc.WriteOptions{Sync: true, Unpack: wtc.UnpackAll, Exclude: []string{"*.gz"}}, unchanged, "d")
}
