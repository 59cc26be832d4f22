package e2e_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// buildMany puts n archives of every form in the folder set, and the same documents in all.wtc.
// Some have a removed document at either end.
func buildMany(t *testing.T, n int) (docs []string) {
	t.Chdir(t.TempDir())
	rng, forms := rand.New(rand.NewPCG(1, 2)), everyForm(wtc.WriteOptions{SegmentSize: 2000})
	writeFiles(t, "first", "w1 w2", "last", "w2 w1", "set/notes.txt", "")
	var all []string
	for i := range n {
		var own []string
		for range 1 + rng.IntN(3) {
			own, docs = append(own, docName(len(docs))), append(docs, oracle.Prose(rng, rng.IntN(600), 300))
			writeFiles(t, own[len(own)-1], docs[len(docs)-1])
		}
		all = append(all, own...)
		path := fmt.Sprintf("set/%02d.wtc", i)
		must(wtc.Build(background, path, slices.Concat([]string{"first"}, own, []string{"last"}), forms[i%len(forms)]))(t)
		must(wtc.Remove(background, path, []string{"first", "last"}, wtc.WriteOptions{}))(t)
	}
	must(wtc.Build(background, "all.wtc", all, wtc.WriteOptions{}))(t)
	return docs
}

func TestManyArchivesReadAsOne(t *testing.T) {
	c, rng := oracle.New(buildMany(t, 25)...), rand.New(rand.NewPCG(3, 4))
	queries := []wtc.Query{{Text: "w1"}, {Text: "w2 w1"}}
	for range 10 {
		queries = append(queries, randomQuery(rng, c).Query)
	}
	one, many := open(t, "all.wtc"), open(t, "set/00.wtc", "set", "./set/07.wtc")
	sameLines(t, "answers", answers(t, many, queries...), answers(t, one, queries...))
	sameLines(t, "holdings", holdings(t, many), holdings(t, one))
	for range 20 {
		checkSearch(t, rng, many, c)
	}
	if s := must(many.Stats())(t); s.Archives != 25 || s.Coder != "mixed" || s.Layout != "mixed" || s.OtherBytes <= 0 || many.Stale() {
		t.Errorf("got %+v, stale %v", s, many.Stale())
	}
	must(wtc.Merge(background, "set/merged.wtc", []string{"set"}, wtc.WriteOptions{}))(t)
	sameLines(t, "merged", holdings(t, open(t, "set/merged.wtc")), holdings(t, one))
	err := open(t, "set").Extract(background, "out", wtc.ExtractOptions{Force: true})
	if !many.Stale() || err == nil || !strings.Contains(err.Error(), "both set/00.wtc and set/merged.wtc have doc0000.txt") {
		t.Errorf("with one more archive: stale %v, and extracting gives %v", many.Stale(), err)
	}
}

func TestBadArchiveAmongManyIsNamed(t *testing.T) {
	buildMany(t, 20)
	const path = "set/18.wtc"
	fails := func(what string, err, kind error) {
		t.Helper()
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), "18.wtc") {
			t.Errorf("%s: got %v", what, err)
		}
	}
	count := func(a *wtc.Archive, err error) error {
		if err == nil {
			_, err = a.Count(background, wtc.Query{Text: "w1*"})
			err = errors.Join(err, a.Close())
		}
		return err
	}
	data := must(os.ReadFile(path))(t)
	opened := must(tryOpen(t, "set"))(t)
	check(t, os.Truncate(path, 0))
	fails("cut while open", count(opened, nil), wtc.ErrDamaged)
	fails("empty", count(tryOpen(t, "set")), wtc.ErrNotArchive)
	writeFiles(t, path, strings.ReplaceAll(string(data), "shap", "rhap"))
	fails("a flipped bit", count(tryOpen(t, "set")), wtc.ErrDamaged)
	writeFiles(t, "set/_COMPLETE", strings.Join(must(fs.Glob(os.DirFS("set"), "*.wtc"))(t), "\n"))
	check(t, os.Remove(path))
	fails("missing", count(tryOpen(t, "set")), fs.ErrNotExist)
	fails("named, and missing", count(tryOpen(t, "all.wtc", path)), fs.ErrNotExist)
}
