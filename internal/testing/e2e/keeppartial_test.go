package e2e_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
)

// distinctLines returns n lines that all differ.
func distinctLines(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "line %d of the log\n", i*7919%1_000_003)
	}
	return text.String()
}

// cutGzip returns a gzip file that holds all of a text, but lacks its checksum.
func cutGzip(t tester, text string) string {
	file := gzipped(t, text)
	return file[:len(file)-8]
}

func TestWhatCanBeReadOfADamagedFileIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	const hello = "hello world\n"
	long, bundle := distinctLines(250_000), tarred(t, "a", "one", "b", strings.Repeat("two ", 500), "c", "three")
	xzFile, bzFile := xzed(t, hello), unhex(t, bzippedHello)
	for name, c := range map[string]struct{ file, names, text, notice string }{
		"long.gz":    {cutGzip(t, long), "in/long.partial", long, "(it is cut short); what could be read, 5.7 MB, is stored unchecked as in/long.partial"},
		"short.gz":   {cutGzip(t, hello), "in/short.partial", hello, "12 B"},
		"sum.gz":     {cutGzip(t, hello) + "12345678", "in/sum.partial", hello, "invalid checksum"},
		"a.zst":      {zstded(t, hello) + zstded(t, "more")[:9], "in/a.partial", hello, "cut short"},
		"a.xz":       {xzFile[:len(xzFile)-5], "in/a.partial", hello, "cut short"},
		"a.bz2":      {bzFile[:len(bzFile)-5], "in/a.partial", hello, "cut short"},
		"head.gz":    {"\x1f\x8b\x08\x00", "", "", "nothing of it is stored"},
		"a.zip":      {zipped(t, "a", "one")[:40], "", "", "nothing of it is stored"},
		"a.tar.gz":   {cutGzip(t, bundle[:3*512+7]), "in/a.tar.gz/a in/a.tar.gz/b.partial", "onetwo two", "with 1 file read to the end"},
		"nested.tar": {tarred(t, "a.gz", cutGzip(t, "one"), "b", "two"), "in/nested.tar/a.partial in/nested.tar/b", "onetwo", "in/nested.tar: a.gz cannot"},
	} {
		check(t, os.RemoveAll("in"))
		writeFiles(t, "in/"+name, c.file, "in/z.gz", gzipped(t, "last"))
		var notices noticeLog
		opts := wtc.WriteOptions{Unpack: wtc.UnpackAll, Force: true, RemoveSources: true, Notice: notices.add}
		if _, err := wtc.Build(background, "a.wtc", []string{"in"}, opts); err == nil || !strings.HasPrefix(err.Error(), "in/"+name) || !strings.Contains(err.Error(), "WriteOptions.KeepPartial") {
			t.Errorf("%s gives %v by default", name, err)
		}
		opts.KeepPartial = true
		_, err := wtc.Build(background, "a.wtc", []string{"in"}, opts)
		if left := must(os.ReadDir("in"))(t); err == nil || !strings.Contains(err.Error(), "could not be removed") || len(left) != 1 || left[0].Name() != name {
			t.Fatalf("%s gives %v, and leaves %v", name, err, left)
		}
		a := open(t, "a.wtc")
		if names, text := namesIn(t, a), must(cat(a))(t); names != strings.TrimSpace(c.names+" in/z") || text != c.text+"last" || !strings.Contains(notices.String(), c.notice) {
			t.Errorf("%s gives %s: %.50q, with the notices %q", name, names, text, notices.String())
		}
		if found := must(a.Compare(background, []string{"in/" + name}, wtc.WriteOptions{}))(t); len(found.Differences) == 0 {
			t.Errorf("%s counts as whole", name)
		}
	}
}

func TestRecordsBeforeACutAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a.jsonl", `{"id":1,"t":"old"}`+"\n", "b.jsonl.gz", cutGzip(t, `{"id":1,"t":"new"}`+"\n"+`{"id":2,"t":"cu`))
	var notices noticeLog
	opts := wtc.WriteOptions{TextField: "t", IDField: "id", KeepPartial: true, Notice: notices.add}
	path := buildFile(t, opts, "a.jsonl")
	must(wtc.Add(background, path, []string{"b.jsonl.gz"}, opts))(t)
	if got := namesIn(t, open(t, path)); got != "1.~1~ 1" || !strings.Contains(notices.String(), "b.jsonl.gz:2: the line is cut short") {
		t.Errorf("the archive has %s, and the notices are %q", got, notices.String())
	}
}

func TestADamagedFileCostsNoStoredText(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, sync := range []bool{false, true} {
		whole := []string{"in/a.gz", gzipped(t, "all of a,"), "in/b.tgz", gzipped(t, tarred(t, "1", "one,", "2", "two,", "3", "three,")), "in/c.gz", gzipped(t, "c,")}
		writeFiles(t, whole...)
		opts := wtc.WriteOptions{Unpack: wtc.UnpackAll, KeepPartial: true, Sync: sync}
		path := buildFile(t, opts, "in")
		writeFiles(t, "in/a.gz", cutGzip(t, "all"), "in/b.tgz", cutGzip(t, tarred(t, "1", "wrong,", "2", "two, more")[:3*512+2]), "in/c.gz", "\x1f\x8b\x08")
		for _, name := range []string{"in/a.gz", "in/c.gz"} {
			check(t, os.Chtimes(name, time.Time{}, time.Unix(1e9, 0)))
		}
		for range 2 {
			must(wtc.Add(background, path, []string{"in"}, opts))(t)
			a := open(t, path)
			for name, want := range map[string]string{
				"in/a": "all of a,", "in/a.partial": "all", "in/c": "c,",
				"in/b.tgz/1.~1~": "one,", "in/b.tgz/1": "wrong,", "in/b.tgz/2": "two,", "in/b.tgz/2.partial": "tw", "in/b.tgz/3": "three,",
			} {
				if got, err := cat(a, name); got != want || len(strings.Fields(namesIn(t, a))) != 8 {
					t.Fatalf("with Sync %v, %s is %q, %v, among %s", sync, name, got, err, namesIn(t, a))
				}
			}
		}
		if sync { // once the files are mended, their parts go
			writeFiles(t, whole...)
			must(wtc.Add(background, path, []string{"in"}, opts))(t)
			if got := namesIn(t, open(t, path)); strings.Contains(got, "partial") {
				t.Errorf("the archive still has %s", got)
			}
		}
	}
}

// A decompressor must make up no bytes at a cut.
func TestWhatIsKeptOfEveryCutIsTheFilesStart(t *testing.T) {
	t.Parallel()
	for suffix, c := range map[string]struct{ file, text string }{
		"gz":  {gzipped(t, distinctLines(40)), distinctLines(40)},
		"xz":  {xzed(t, distinctLines(40)), distinctLines(40)},
		"zst": {zstded(t, "raw bytes") + zstded(t, distinctLines(40)), "raw bytes" + distinctLines(40)},
		"bz2": {unhex(t, bzippedHello), "hello world\n"},
	} {
		in, longest := inNewFolder(t), 0
		for size := 1; size < len(c.file); size++ {
			writeFiles(t, in(fmt.Sprint(size, ".", suffix)), c.file[:size])
		}
		a := open(t, buildFile(t, wtc.WriteOptions{Unpack: wtc.UnpackAll, KeepPartial: true}, in(".")))
		for _, doc := range must(collect(a.Documents(background)))(t) {
			got := must(cat(a, doc.Name))(t)
			if longest = max(longest, len(got)); !strings.HasPrefix(c.text, got) {
				t.Errorf("of a .%s file, %s ends with %q", suffix, doc.Name, got[max(0, len(got)-30):])
			}
		}
		if longest == 0 || suffix != "zst" && longest != len(c.text) { // zstd gives a block only with its checksum
			t.Errorf("of a .%s file, at most %d of %d bytes are kept", suffix, longest, len(c.text))
		}
	}
}
