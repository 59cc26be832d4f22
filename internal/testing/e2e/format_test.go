package e2e_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// The archives of each format version must go on opening, with the same answers.
// docs/format.md says how they were made.
func TestVersion1(t *testing.T) {
	t.Parallel()
	for _, coder := range []string{"plain", "tagged", "etdc", "scdc", "rpbc"} {
		for _, layout := range []string{"tree", "flat"} {
			t.Run(coder+"-"+layout, func(t *testing.T) {
				a := open(t, "../../../testdata/v1/"+coder+"-"+layout+".wtc")
				if s := must(a.Stats())(t); s.Coder != coder || s.Layout != layout {
					t.Errorf("got %+v", s)
				}
				checkSample(t, a, oracle.NewFormat1)
			})
		}
	}
}

// This one has every kind of document, and the gap of one that was removed.
func TestVersion1AfterChanges(t *testing.T) {
	t.Parallel()
	a := open(t, "../../../testdata/v1/changed.wtc")
	check(t, a.Verify(t.Context()))
	var got []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		got = append(got, fmt.Sprintf("%s %v %s %v %q", doc.Name, doc.Mode, doc.ModTime.UTC().Format(time.DateOnly), doc.Binary, doc.Target))
	}
	sameLines(t, "the documents", got, []string{
		`kinds/binary.dat -rw-r--r-- 2001-02-03 true ""`, `kinds/latin1.txt -rw-r--r-- 2001-02-03 false ""`,
		`kinds/link Lrwxrwxrwx 2001-02-03 false "latin1.txt"`, `kinds/utf16.txt -rw-r--r-- 2001-02-03 false ""`,
		`first -rw-r--r-- 2001-02-03 false ""`, `2 -rw-r--r-- 2001-02-03 false ""`,
	})
	checkRestored(t, a, "kinds/binary.dat", "kinds/latin1.txt", "kinds/utf16.txt", "kinds/records.jsonl")
	q := wtc.Query{Text: "café au"}
	same(t, "Locate", q, must(collect(a.Locate(t.Context(), q)))(t), []int64{2, 6, 10})
}

func testdataFile(t *testing.T, name string) string {
	return string(must(os.ReadFile(path.Join("../../../testdata", name)))(t))
}

// checkRestored compares some documents with the files of the same names in testdata.
func checkRestored(t *testing.T, a *wtc.Archive, names ...string) {
	t.Helper()
	for _, name := range names {
		if must(cat(a, name))(t) != testdataFile(t, name) {
			t.Errorf("%s is not restored", name)
		}
	}
}

// checkSample compares an archive of testdata/sample with the oracle for the archive's format.
func checkSample(t *testing.T, a *wtc.Archive, newOracle func(...string) oracle.Corpus) {
	var texts []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		texts = append(texts, testdataFile(t, doc.Name))
		checkRestored(t, a, doc.Name)
	}
	check(t, a.Verify(t.Context()))
	want := newOracle(texts...)
	if got := must(a.Stats())(t); got.Documents != 4 || got.Tokens != int64(len(want.Tokens)) {
		t.Fatalf("got %+v, want 4 documents and %d tokens", got, len(want.Tokens))
	}
	for i, token := range want.Tokens {
		if token.Word && (i < 100 || i > len(want.Tokens)-100 || i%20 == 0) {
			q := wtc.Query{Text: token.Text, IgnoreCase: i%2 == 0}
			var positions []int64
			for _, m := range want.Find(oracle.Query{Words: []oracle.Pattern{{Text: q.Text}}, IgnoreCase: q.IgnoreCase, Insert: 1, Delete: 1, Substitute: 1}) {
				positions = append(positions, m.Pos)
			}
			same(t, "Locate", q, must(collect(a.Locate(t.Context(), q)))(t), positions)
		}
	}
}

// A change leaves an archive in the format that it has, so that the release which wrote it still reads it.
func TestVersion1IsChangedAndThenUpgraded(t *testing.T) {
	old := must(os.ReadFile("../../../testdata/v1/plain-tree.wtc"))(t)
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("a.wtc", old, 0o644))
	writeFiles(t, "log", logLines(rand.New(rand.NewPCG(1, 2)), 20_000), "big", noise(300_000))
	expect := func(what, path string, format int64, pack wtc.Packing) []string {
		t.Helper()
		a := open(t, path)
		defer a.Close()
		s, file := must(a.Stats())(t), must(os.ReadFile(path))(t)
		if s.Format != format || int64(file[8]) != format || s.Pack != pack.String() || (s.SavedBytes > 0) != (pack != wtc.PackNone) {
			t.Errorf("after %s: the header has version %d, and the statistics are %+v", what, file[8], s)
		}
		return append(holdings(t, a), answers(t, a, wtc.Query{Text: "the"}, wtc.Query{Text: "user root"})...)
	}
	must(wtc.Add(contextOf(t), "a.wtc", []string{"log", "big"}, wtc.WriteOptions{}))(t)
	expect("an add", "a.wtc", 1, wtc.PackNone)
	if c := must(wtc.Remove(contextOf(t), "a.wtc", []string{"big"}, wtc.WriteOptions{}))(t); c.ArchiveBytes > 300_000 {
		t.Fatalf("the file was not copied to free its space: %+v", c)
	}
	want := expect("a removal", "a.wtc", 1, wtc.PackNone)
	if _, err := wtc.Add(contextOf(t), "a.wtc", []string{"log"}, wtc.WriteOptions{Pack: wtc.PackAuto}); err == nil {
		t.Error("an add packs an archive of version 1")
	}
	must(wtc.Merge(contextOf(t), "merged.wtc", []string{"a.wtc"}, wtc.WriteOptions{}))(t)
	sameLines(t, "merged", expect("a merge", "merged.wtc", 3, wtc.PackAuto), want)
	must(wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{}))(t)
	sameLines(t, "compacted", expect("a compaction", "a.wtc", 3, wtc.PackAuto), want)
}

func TestVersion1BesideTheNewest(t *testing.T) {
	t.Parallel()
	const old = "../../../testdata/v1/plain-tree.wtc"
	newest := buildFile(t, wtc.WriteOptions{}, writeDocs(t, logLines(rand.New(rand.NewPCG(1, 2)), 20_000)))
	q, both := wtc.Query{Text: "the"}, open(t, old, newest)
	want := must(open(t, old).Count(t.Context(), q))(t) + must(open(t, newest).Count(t.Context(), q))(t)
	if got := must(both.Count(t.Context(), q))(t); got != want || must(cat(both))(t) != must(cat(open(t, old)))(t)+must(cat(open(t, newest)))(t) {
		t.Errorf("together they count %d, want %d, or have another text", got, want)
	}
	if s := must(both.Stats())(t); s.Format != 1 || s.Pack != "mixed" || s.SavedBytes == 0 {
		t.Errorf("got %+v", s)
	}
}

// A slot's checksum covers the version, so one version is never taken for another.
func TestDamagedVersionIsNotBelieved(t *testing.T) {
	t.Parallel()
	path := buildFile(t, wtc.WriteOptions{}, writeDocs(t, "text"))
	file := must(os.ReadFile(path))(t)
	for _, file[8] = range []byte{0, 1, 2, 4} {
		check(t, os.WriteFile(path, file, 0o644))
		if _, err := tryOpen(t, path); !errors.Is(err, wtc.ErrDamaged) {
			t.Errorf("version %d gives %v", file[8], err)
		}
	}
}
