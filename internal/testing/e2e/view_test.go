package e2e_test

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"path"
	"path/filepath"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// resultsOf returns what each kind of search finds, without the positions and indexes, which depend on the
// other documents.
func resultsOf(t *testing.T, a *wtc.Archive, globs []string) (all []string) {
	note := func(values ...any) { all = append(all, fmt.Sprint(values...)) }
	for _, q := range []wtc.Query{{Text: "w1"}, {Text: "w1*"}, {Text: "w1 w2*", Slop: 2}} {
		q.Globs = globs
		positions := must(collect(a.Locate(background, q)))(t)
		note(must(a.Count(background, q))(t), len(positions))
		for n, pos := range positions {
			if n%7 == 0 && must(a.Nth(background, q, int64(n+1)))(t) != pos {
				t.Errorf("match %d of %+v is not at %d", n+1, q, pos)
			}
		}
		total := int64(0)
		for _, bin := range must(a.Distribution(background, q, 5))(t) {
			total += bin.Count
		}
		note(total)
		for _, opts := range []wtc.GrepOptions{{After: 1}, {Invert: true, Max: 2}} {
			for _, l := range must(collect(a.Grep(background, q, opts)))(t) {
				note(l.Name, l.Line, string(l.Text))
			}
		}
		for _, r := range must(collect(a.Concordance(background, q, wtc.ConcordanceOptions{Words: 2, Skip: 3, Limit: 9})))(t) {
			note(r.Name, r.Left, r.Match, r.Right)
		}
		note(must(a.Collocates(background, wtc.Query{}, wtc.CollocateOptions{WordsOptions: wtc.WordsOptions{Near: &q}}))(t))
	}
	for _, l := range must(collect(a.FindLines(background, wtc.LinePattern{Texts: []string{`w1\d`}, Globs: globs}, wtc.LineOptions{Before: 1})))(t) {
		note(l.Name, l.Line, string(l.Text))
	}
	for _, text := range []string{"w1 OR w2", "NOT w1"} {
		note(matching(t, a, wtc.Expression{Text: text, Globs: globs}))
	}
	q, phrases := wtc.Query{Globs: globs}, slices.Repeat([]string{"w0 w1", "w1 w0", "w2"}, 200)
	note(must(a.CountEach(background, q, phrases))(t)[:3])
	note(must(a.WordStats(background, q, wtc.WordsOptions{}))(t))
	note(must(collect(a.NGrams(background, q, wtc.NGramOptions{Top: 20})))(t))
	note(must(a.Overlap(background, q, []string{"w0 w1 w0 w2 w0 w0"}, wtc.OverlapOptions{Min: 2}))(t)[0].Ranges)
	return all
}

func TestAViewAnswersAsAnArchiveOfItsDocuments(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for _, opts := range []wtc.WriteOptions{{}, {SegmentSize: 900}, {Layout: wtc.Flat, SegmentSize: 3000}} {
		files, picked := fstest.MapFS{}, fstest.MapFS{}
		for i := range 40 {
			name := fmt.Sprintf("%02d.%s", i, oneOf(rng, "in", "in", "out", "gone"))
			files[name] = &fstest.MapFile{Data: []byte(oneOf(rng, "", "\x00\x01\x02", oracle.Prose(rng, 30, 20), oracle.Prose(rng, 400, 20)))}
			if path.Ext(name) == ".in" {
				picked[name] = files[name]
			}
		}
		whole, own := filepath.Join(t.TempDir(), "whole.wtc"), filepath.Join(t.TempDir(), "own.wtc")
		must(wtc.BuildFS(background, whole, files, opts))(t)
		must(wtc.BuildFS(background, own, picked, opts))(t)
		must(wtc.RemoveChosen(background, []string{whole}, wtc.Filter{Globs: []string{"*.gone"}}, wtc.WriteOptions{}))(t)
		a, names := open(t, whole), slices.Sorted(maps.Keys(picked))
		want := resultsOf(t, open(t, own), nil)
		sameLines(t, "with globs", resultsOf(t, a, []string{"*.in"}), want)

		var indexes []int64
		for _, doc := range must(collect(a.Documents(background, names...)))(t) {
			indexes = append(indexes, doc.Index)
		}
		for how, view := range map[string]*wtc.Archive{
			"globs":   must(a.View(background, wtc.Filter{Globs: []string{"!*.out"}}))(t),
			"names":   must(a.View(background, wtc.Filter{Names: names}))(t),
			"indexes": must(a.ViewOf(indexes...))(t),
		} {
			sameLines(t, "a view by "+how, resultsOf(t, view, nil), want)
			sameLines(t, "its files", must(fs.Glob(view.FS(), "*"))(t), names)
			if must(cat(view))(t) != must(cat(open(t, own)))(t) {
				t.Errorf("a view by %s restores other bytes", how)
			}
			keywords := must(view.Keywords(background, wtc.Query{}, wtc.KeywordOptions{}))(t)
			if len(keywords) == 0 || !slices.Equal(keywords, must(a.Keywords(background, wtc.Query{Globs: []string{"*.in"}}, wtc.KeywordOptions{}))(t)) {
				t.Errorf("a view by %s has the keywords %v", how, keywords)
			}
		}
	}
}

func TestAViewKeepsToItsDocuments(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "sea one", "sea two", "sea three")
	docs := must(collect(a.Documents(background)))(t)
	view := must(a.ViewOf(docs[2].Index, docs[1].Index))(t)
	check(t, view.Close())
	if got := must(collect(view.Locate(background, wtc.Query{Text: "sea", Globs: []string{"!" + docName(2)}})))(t); !slices.Equal(got, []int64{3}) {
		t.Errorf("got the positions %v, want those of the whole archive", got)
	}
	for _, err := range []error{errorOf(cat(view, docs[0].Name)), errorOf(view.ViewOf(docs[0].Index)), errorOf(view.View(background, wtc.Filter{Names: []string{docs[0].Name}}))} {
		if !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("a document outside the view gives %v", err)
		}
	}
	if text := must(cat(must(a.ViewOf())(t)))(t); text != "" {
		t.Errorf("a view of no index has %q", text)
	}
	if _, err := a.ViewOf(99); !errors.Is(err, wtc.ErrOutOfRange) {
		t.Errorf("an index past the end gives %v", err)
	}
}
