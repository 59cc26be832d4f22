package main

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
)

// accents writes out the two forms of an accented letter, which would look alike in this file.
var accents = strings.NewReplacer("{c}", "\u00e9", "{d}", "e\u0301")

// accentedArchive returns a folder with an archive a.wtc, in which each named document has its number as text.
func accentedArchive(t *testing.T, names ...string) string {
	dir, files := t.TempDir(), fstest.MapFS{}
	for i, name := range names {
		files[accents.Replace(name)] = &fstest.MapFile{Data: []byte{'n', '0' + byte(i), '\n'}, Mode: 0o644}
	}
	_, err := wtc.BuildFS(t.Context(), filepath.Join(dir, "a.wtc"), files, wtc.WriteOptions{})
	check(t, err)
	return dir
}

func TestNamesAndGlobsMatchInEitherNormalForm(t *testing.T) {
	for _, forms := range [][2]string{{"{c}", "{d}"}, {"{d}", "{c}"}} {
		spell := strings.NewReplacer("{stored}", forms[0], "{typed}", forms[1]).Replace
		dir := accentedArchive(t, spell("caf{stored}.txt"), spell("th{stored}/a.txt"), "z.txt")
		for _, c := range [][2]string{
			{"wtc cat caf{typed}.txt th{typed}/a.txt", "n0\nn1\n"},
			{"wtc ls ./th{typed}/", "th{stored}/a.txt\n"},
			{"wtc grep 'n*' caf{typed}.txt", "caf{stored}.txt:1:n0\n"},
			{"wtc grep -h 'n*' --exclude 'th{typed}/' --include '*{typed}.txt'", "1:n0\n"},
			{"wtc count -g 'caf?.txt' -g 'th[{typed}]/' 'n*'", "2\n"},
			{"wtc rg n caf{typed}.txt", "n0\n"},
			{"wtc rg n th{typed}", "th{typed}/a.txt:n1\n"},
			{"wtc rg n -g '!th{typed}' --iglob '!CAF{typed}*'", "z.txt:n2\n"},
			{"wtc extract -C out caf{typed}.txt; cat out/caf{stored}.txt", "n0\n"},
			{"wtc build -o b.x --exclude 'caf{typed}*' out 2>/dev/null; wtc ls -a b.x", ""},
			{"wtc rm th{typed} 2>/dev/null; wtc ls", "caf{stored}.txt\nz.txt\n"},
		} {
			line, want := accents.Replace(spell(c[0])), accents.Replace(spell(c[1]))
			if got := mustRun(t, dir, line); got != want {
				t.Errorf("%+q prints %+q, want %+q", line, got, want)
			}
		}
	}
}

func TestAnExactNamePicksOnlyItsOwnDocument(t *testing.T) {
	dir := accentedArchive(t, "{c}t{c}", "{d}t{d}", "{c}/a", "{d}/b")
	if out, err := shell(t, dir, accents.Replace("wtc rm {c}t{d}")); err == nil || !strings.Contains(out, "could be") {
		t.Errorf("a name that is like two others gives %q, %v", out, err)
	}
	line := accents.Replace("wtc cat {c}t{c} {d}t{d} {c}; wtc rg n {d}t{d}; wtc rm {c}t{c} {d} 2>/dev/null; wtc cat")
	if got, want := mustRun(t, dir, line), "n0\nn1\nn2\nn1\nn1\nn2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheFileSystemOpensNamesInEitherNormalForm(t *testing.T) {
	a, err := wtc.Open(accentedArchive(t, "{c}t{c}", "{d}t{d}", "th{d}/caf{c}"))
	check(t, err)
	defer a.Close()
	for name, want := range map[string]string{"{c}t{c}": "n0\n", "{d}t{d}": "n1\n", "{c}t{d}": "", "th{c}/caf{d}": "n2\n", "caf{d}": ""} {
		if got, err := fs.ReadFile(a.FS(), accents.Replace(name)); string(got) != want || (err != nil) != (want == "") {
			t.Errorf("%s has %q, %v; want %q", name, got, err, want)
		}
	}
}
