package e2e_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
)

func TestAProgramCanOpenSubfolders(t *testing.T) {
	dir := t.TempDir()
	write := func(name string) {
		path := filepath.Join(dir, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(wtc.BuildFS(t.Context(), path, fstest.MapFS{"a.txt": {Data: []byte("lamp")}}, wtc.WriteOptions{}))(t)
	}
	write("a.wtc")
	write("2025/b.wtc")
	if got := wtc.FolderNotice(dir); !strings.Contains(got, "b.wtc") || !strings.Contains(got, "wtc.Recursive") {
		t.Errorf("the folder has the notice %q", got)
	}
	a := must(wtc.Open(wtc.Recursive(dir)))(t)
	defer a.Close()
	if n, notice := must(a.Count(t.Context(), wtc.Query{Text: "lamp"}))(t), wtc.FolderNotice(wtc.Recursive(dir)); n != 2 || notice != "" || a.Stale() {
		t.Errorf("with subfolders, the count is %d, the notice %q, and Stale %v", n, notice, a.Stale())
	}
	write("2026/01/c.wtc")
	if !a.Stale() {
		t.Error("a new archive in a new subfolder goes unnoticed")
	}
}

func TestNoticesSpeakToAProgram(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.wtc")
	files := fstest.MapFS{"a.xml": {Data: []byte("<p>lamp</p>")}, "b.gz": {Data: []byte("\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03")}}
	must(wtc.BuildFS(t.Context(), path, files, wtc.WriteOptions{}))(t)
	a := must(wtc.Open(path))(t)
	defer a.Close()
	for i, c := range [][2]string{
		{must(a.UnopenedNotice(t.Context(), nil))(t), "b.gz; build again with UnpackAll"},
		{must(a.UnopenedNotice(t.Context(), nil, "a.xml"))(t), ""},
		{must(a.WithinNotice(t.Context(), wtc.Query{Within: "tag:q"}))(t), "<q>"},
		{must(a.WithinNotice(t.Context(), wtc.Query{Within: "tag:p"}))(t), ""},
		{wtc.Query{Text: "lamp", Stopwords: []string{"won't", "t"}}.Notice(), "everywhere: won;"},
		{wtc.Query{Text: "lamp", Stopwords: wtc.EnglishStopwords()}.Notice(), ""},
		{wtc.Expression{Text: "a or b"}.Notice(), "the operators are"},
	} {
		if got, want := c[0], c[1]; !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("notice %d is %q, want %q", i, got, want)
		}
	}
}
