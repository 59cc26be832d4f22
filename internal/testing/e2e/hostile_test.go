package e2e_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
)

// forge writes an archive that no build would: its documents' names are not checked.
func forge(t *testing.T, docs ...document.Meta) string {
	path, form := filepath.Join(t.TempDir(), "a.wtc"), manifest.Form{Coder: coders.Plain{}, SegmentSize: 1000}
	e := must(edit.Create(contextOf(t), path, false, form, edit.Options{Threads: 1, Progress: func(int) {}}))(t)
	check(t, e.Append(t.Context(), func(yield func(document.Input, error) bool) {
		for _, m := range docs {
			var body charset.Decoder
			_, err := body.Reset(strings.NewReader("forged"))
			m.Mode = 0o777
			if !yield(document.Input{Meta: m, Body: &body}, err) {
				return
			}
		}
	}))
	must(e.Commit(t.Context()))(t)
	check(t, e.Close())
	return path
}

func TestExtractStaysInItsFolder(t *testing.T) {
	t.Parallel()
	base := t.TempDir()
	outside := filepath.Join(base, "outside")
	writeFiles(t, filepath.Join(outside, "victim"), "mine")
	if err := os.Symlink(outside, filepath.Join(base, "probe")); err != nil {
		t.Skip("no links here:", err)
	}
	before := tree(t, outside)
	link := func(name, target string) document.Meta {
		return document.Meta{Name: name, Kind: document.Link, Target: target}
	}
	folder := func(name string) document.Meta { return document.Meta{Name: name, Kind: document.Folder} }
	for _, docs := range [][]document.Meta{
		{{Name: "../outside/victim"}}, {{Name: "a/../../outside/new"}}, {{Name: filepath.Join(outside, "victim")}}, {{Name: ".."}}, {{Name: ""}},
		{folder("../outside")}, {folder("..")}, {link("../outside/new", "x")},
		{link("l", outside), {Name: "l/victim"}}, {link("l", "../outside"), link("l/new", "x")}, {link("l", "../outside/victim"), {Name: "l"}},
		{folder("l"), link("l", "../outside")}, {link("l", "."), link("l/m", ".."), link("m/outside/new", "x")},
		{{Name: "planted/victim"}}, {folder("planted")}, {folder("planted/new")},
	} {
		path := forge(t, docs...)
		a, dir := open(t, path), must(os.MkdirTemp(base, ""))(t)
		check(t, os.Symlink(outside, filepath.Join(dir, "planted")))
		mode := must(os.Stat(base))(t).Mode()
		// Whether it succeeds is no matter. The later runs meet the links of the earlier.
		for _, force := range []bool{false, true, true} {
			_ = a.Extract(t.Context(), dir, wtc.ExtractOptions{Force: force})
			_, _ = wtc.Salvage(contextOf(t), path, dir, wtc.ExtractOptions{Force: force})
			sameLines(t, docs[len(docs)-1].Name, tree(t, outside), before)
			if must(os.Stat(base))(t).Mode() != mode {
				t.Fatalf("%v changes the folder above", docs)
			}
		}
	}
}
