package e2e_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// randomFile is mostly short prose.
func randomFile(t tester, rng *rand.Rand) (file, text string) {
	text = oracle.Prose(rng, oneOf(rng, 0, 1, 5, 40, 40, 300, 6000), 50)
	switch rng.IntN(8) {
	case 0:
		return "\x00\x01" + noise(rng.IntN(20)*100) + "\x00\x00", ""
	case 1:
		return encode(t, utf16LE, text), text
	case 2:
		return "\ufeff" + text, text
	default:
		return text, text
	}
}

func TestChangedArchiveIsAsAFreshOne(t *testing.T) {
	t.Chdir(t.TempDir())
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		if testing.Short() && rng.IntN(4) != 0 {
			return
		}
		opts := oneOf(rng, everyForm(wtc.WriteOptions{Force: true, SegmentSize: oneOf[int64](rng, 0, 0, 3000, 20_000)})...)
		opts = anyPacking(t, rng, opts)
		var names []string
		texts := map[string]string{}
		some := func() (picked []string) {
			for _, i := range rng.Perm(12)[:1+rng.IntN(6)] {
				file, text := randomFile(t, rng)
				writeFiles(t, docName(i), file)
				picked, texts[docName(i)] = append(picked, docName(i)), text
			}
			names = append(slices.DeleteFunc(names, func(name string) bool { return slices.Contains(picked, name) }), picked...)
			return picked
		}
		must(wtc.Build(contextOf(t), "a.wtc", some(), opts))(t)
		for range 1 + rng.IntN(6) {
			switch before := int64(len(names)); rng.IntN(7) {
			case 0:
				must(wtc.Build(contextOf(t), "b.wtc", some(), wtc.WriteOptions{Force: true}))(t)
				must(wtc.Merge(contextOf(t), "a.wtc", []string{"a.wtc", "b.wtc"}, wtc.WriteOptions{Force: true}))(t)
			case 1, 2, 3:
				picked := some()
				if c := must(wtc.Add(contextOf(t), "a.wtc", picked, wtc.WriteOptions{}))(t); c.Added != int64(len(picked)) || before+c.Added-c.Removed != int64(len(names)) {
					t.Fatalf("adding %v gives %+v", picked, c)
				}
			default:
				if len(names) > 0 {
					gone := []string{oneOf(rng, names...), oneOf(rng, names...)}
					must(wtc.Remove(contextOf(t), "a.wtc", gone, wtc.WriteOptions{}))(t)
					names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(gone, name) })
				}
			}
		}

		docs := []string{"w1"}
		for _, name := range names {
			docs = append(docs, texts[name][:min(len(texts[name]), 300)])
		}
		queries, c := []wtc.Query{{Text: "w3"}, {Text: "w2*"}, {Text: "w1 w2"}}, oracle.New(docs...)
		for range 3 {
			queries = append(queries, randomQuery(rng, c).Query)
		}
		must(wtc.Build(contextOf(t), "fresh.wtc", names, opts))(t)
		a, fresh := open(t, "a.wtc"), open(t, "fresh.wtc")
		sameLines(t, "holdings", holdings(t, a), holdings(t, fresh))
		sameLines(t, "answers", answers(t, a, queries...), answers(t, fresh, queries...))
		check(t, a.Close())
		if s := must(wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{}))(t); s.Segments == 1 && !bytes.Equal(must(os.ReadFile("a.wtc"))(t), must(os.ReadFile("fresh.wtc"))(t)) {
			t.Fatalf("the compacted file is not the fresh one")
		}
		sameLines(t, "compacted", holdings(t, open(t, "a.wtc")), holdings(t, fresh))
	})
}

func TestManyChangesLeaveFewSegments(t *testing.T) {
	t.Parallel()
	in := inNewFolder(t)
	rng, changes := rand.New(rand.NewPCG(1, 2)), 300
	if testing.Short() {
		changes = 60
	}
	writeFiles(t, in("base"), oracle.Prose(rng, 600_000, 5000))
	base := must(wtc.Build(contextOf(t), in("a.wtc"), []string{in("base")}, wtc.WriteOptions{}))(t)
	first := must(os.ReadFile(in("a.wtc")))(t)[:base.ArchiveBytes-1000]
	for i := range changes {
		writeFiles(t, in(docName(i%200)), oracle.Prose(rng, 300, 5000))
		c := must(wtc.Add(contextOf(t), in("a.wtc"), []string{in(docName(i % 200))}, wtc.WriteOptions{}))(t)
		if c.Segments > 6 || c.ArchiveBytes > 2*base.ArchiveBytes {
			t.Fatalf("after %d changes: %+v", i, c)
		}
	}
	if !bytes.HasPrefix(must(os.ReadFile(in("a.wtc")))(t)[64:], first[64:]) {
		t.Error("the large segment was rewritten")
	}
	check(t, open(t, in("a.wtc")).Verify(t.Context()))
}

type renamedCoder struct{ coders.Plain }

func (renamedCoder) Name() string { return "mine" }

func TestRefusedChangesChangeNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "d/a", "one", "f", "two")
	must(wtc.Build(contextOf(t), "a.wtc", []string{"d/a", "f"}, wtc.WriteOptions{}))(t)
	before := must(os.ReadFile("a.wtc"))(t)
	check(t, errors.Join(os.RemoveAll("d"), os.Remove("f")))
	writeFiles(t, "d", "now a file", "f/a", "now a folder")

	_, absent := wtc.Remove(contextOf(t), "a.wtc", []string{"f", "g"}, wtc.WriteOptions{})
	_, file := wtc.Add(contextOf(t), "a.wtc", []string{"d"}, wtc.WriteOptions{})
	_, folder := wtc.Add(contextOf(t), "a.wtc", []string{"f/a"}, wtc.WriteOptions{})
	_, form := wtc.Add(contextOf(t), "a.wtc", []string{"f"}, wtc.WriteOptions{Layout: wtc.Flat})
	_, itself := wtc.Add(contextOf(t), "a.wtc", []string{"a.wtc"}, wtc.WriteOptions{})
	_, other := wtc.Add(contextOf(t), "d", []string{"f"}, wtc.WriteOptions{})
	_, exists := wtc.Merge(contextOf(t), "a.wtc", []string{"a.wtc"}, wtc.WriteOptions{})
	_, filtered := wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{Exclude: []string{"f"}})
	_, coder := wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{Coder: renamedCoder{}})
	_, all := wtc.Remove(contextOf(t), "a.wtc", []string{"g/.."}, wtc.WriteOptions{})
	if filtered == nil || all == nil || !errors.Is(coder, wtc.ErrOutOfRange) {
		t.Errorf("got %q", []error{filtered, all, coder})
	}
	if !errors.Is(absent, fs.ErrNotExist) || !errors.Is(other, wtc.ErrNotArchive) || !errors.Is(exists, fs.ErrExist) || slices.Contains([]error{file, folder, form, itself}, nil) {
		t.Errorf("got %q", []error{absent, file, folder, form, itself, other, exists})
	}
	if !bytes.Equal(must(os.ReadFile("a.wtc"))(t), before) {
		t.Error("the archive has changed")
	}
}

// Each change adds one more "tick", so a reader's count must be its number of documents.
func TestReadersAndWritersAtOnce(t *testing.T) {
	t.Parallel()
	in := inNewFolder(t)
	const writers, each = 3, 15
	for i := range writers*each + 1 {
		writeFiles(t, in(docName(i)), "tick "+oracle.Prose(rand.New(rand.NewPCG(uint64(i), 0)), 2000, 5000))
	}
	must(wtc.Build(contextOf(t), in("a.wtc"), []string{in(docName(writers * each))}, wtc.WriteOptions{}))(t)
	old := open(t, in("a.wtc"))
	var writing, reading sync.WaitGroup
	for w := range writers {
		writing.Go(func() {
			for i := range each {
				must(wtc.Add(contextOf(t), in("a.wtc"), []string{in(docName(w*each + i))}, wtc.WriteOptions{}))(reportOnly{t})
				if i == 5*w && runtime.GOOS != "windows" { // where a file that is open cannot be replaced
					must(wtc.Compact(contextOf(t), in("a.wtc"), wtc.WriteOptions{}))(reportOnly{t})
				}
			}
		})
	}
	ctx, stop := context.WithCancel(contextOf(t))
	reading.Go(func() {
		for t := (reportOnly{t}); ctx.Err() == nil; {
			a := must(tryOpen(t, in("a.wtc")))(t)
			check(t, a.Verify(background))
			if n, s := must(a.Count(background, wtc.Query{Text: "tick"}))(t), must(a.Stats())(t); n != s.Documents {
				t.Fatalf("%d in %d documents", n, s.Documents)
			}
			check(t, a.Close())
		}
	})
	writing.Wait()
	stop()
	reading.Wait()
	if got := fmt.Sprint(must(old.Stats())(t).Documents, must(open(t, in("a.wtc")).Count(t.Context(), wtc.Query{Text: "tick"}))(t)); got != "1 46" || old.Verify(t.Context()) != nil {
		t.Errorf("the old state and the new have %s documents", got)
	}
}

func TestSecondWriterWaits(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a", "one")
	must(wtc.Build(contextOf(t), "a.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	stdin, feed := io.Pipe()
	var wg sync.WaitGroup
	wg.Go(func() {
		must(wtc.Add(contextOf(t), "a.wtc", []string{"-"}, wtc.WriteOptions{Stdin: stdin}))(reportOnly{t})
	})
	must(io.WriteString(feed, "two"))(t) // so the first has the lock

	ctx, cancel := context.WithCancel(contextOf(t))
	defer cancel()
	var notice string
	_, err := wtc.Remove(ctx, "a.wtc", []string{"a"}, wtc.WriteOptions{Notice: func(message string) {
		notice = message
		cancel()
	}})
	check(t, feed.Close())
	wg.Wait()
	if !errors.Is(err, context.Canceled) || !strings.Contains(notice, "waiting") || namesIn(t, open(t, "a.wtc")) != "a stdin" {
		t.Errorf("got %v, after %q", err, notice)
	}
}
