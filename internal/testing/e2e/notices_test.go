package e2e_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
)

// gzipStart is enough of a compressed file for a build that leaves it unopened.
const gzipStart = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03"

func TestAProgramCanOpenSubfolders(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write := func(name string) {
		path := filepath.Join(dir, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(wtc.BuildFS(contextOf(t), path, fstest.MapFS{"a.txt": {Data: []byte("lamp")}}, wtc.WriteOptions{}))(t)
	}
	write("a.wtc")
	write("2025/b.wtc")
	if got := wtc.FolderNotice(dir); !strings.Contains(got, "b.wtc") || !strings.Contains(got, "wtc.Recursive") {
		t.Errorf("the folder has the notice %q", got)
	}
	a := must(tryOpen(t, wtc.Recursive(dir)))(t)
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
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a.wtc")
	files := fstest.MapFS{"a.xml": {Data: []byte("<p>lamp</p>")}, "b.gz": {Data: []byte(gzipStart)}}
	must(wtc.BuildFS(contextOf(t), path, files, wtc.WriteOptions{}))(t)
	a := must(tryOpen(t, path))(t)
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

func TestCompressedFilesAreFoundAmongManyRecords(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a.wtc")
	records := func(from int) *fstest.MapFile {
		var lines strings.Builder
		for id := range 3000 {
			fmt.Fprintf(&lines, "{\"id\":%d,\"text\":\"lamp\"}\n", from+id)
		}
		return &fstest.MapFile{Data: []byte(lines.String())}
	}
	compressed := &fstest.MapFile{Data: []byte(gzipStart)}
	// The merge puts b.gz between two runs of records that have one source.
	var parts []string
	for i, files := range []fstest.MapFS{{"a.jsonl": records(0)}, {"b.gz": compressed}, {"a.jsonl": records(5000)}, {"c.gz": compressed}} {
		var opts wtc.WriteOptions
		if files["a.jsonl"] != nil {
			opts.TextField, opts.IDField = "text", "id"
		}
		parts = append(parts, fmt.Sprint(path, i))
		must(wtc.BuildFS(contextOf(t), parts[i], files, opts))(t)
	}
	must(wtc.Merge(contextOf(t), path, parts, wtc.WriteOptions{}))(t)
	must(wtc.Compact(contextOf(t), path, wtc.WriteOptions{}))(t)
	a := must(tryOpen(t, path))(t)
	defer a.Close()
	if s := must(a.Stats())(t); s.Segments != 1 || s.Documents != 6002 {
		t.Fatalf("the archive has %d documents in %d segments", s.Documents, s.Segments)
	}
	if got := must(a.UnopenedNotice(t.Context(), nil))(t); !strings.Contains(got, ": b.gz, c.gz;") {
		t.Errorf("the notice is %q", got)
	}
}
