package e2e_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A specimen is an archive that gives every method something to say.
type specimen struct {
	path  string
	dir   string // the folder that has its files, but for its records
	calls []call
	want  []string // the answers to the calls
}

// callsOf is the one table of the ways to read an archive. The tests of damage, of fuzzing, of concurrent use, of
// cancelling and of closing all go through it, and [TestEveryMethodIsCalled] keeps it whole.
func callsOf(dir string, s wtc.Stats) []call {
	type q = wtc.Query
	first, firstRecord := docName(0), s.Documents+s.Folders-2
	texts := []string{"w1 w2 w1", "w3 w1", "the sea and the sky"}
	for i := range 200 { // so many are counted in one pass
		texts = append(texts, fmt.Sprintf("w1 w%x", i))
	}
	return []call{
		calling("Count", q{Text: "w1"}),
		calling("Count", q{Text: "w1 w2"}),
		calling("Count", q{Text: "w2a* w1", Errors: 1, Slop: 1}),
		calling("Count", q{Text: "w3", Within: "tag:p", Globs: []string{"*"}}),
		calling("CountByDocument", q{Text: "w2"}),
		calling("CountEach", q{}, texts),
		calling("CountLines", q{Text: "w5"}, wtc.GrepOptions{}),
		calling("Distribution", q{Text: "w4"}, 7),
		calling("Nth", q{Text: "w1f3"}, int64(2)),
		calling("Locate", q{Text: "w2a0", IgnoreCase: true}),
		calling("Grep", q{Text: "w2a"}, wtc.GrepOptions{After: 1}),
		calling("Concordance", q{Text: "w3b"}, wtc.ConcordanceOptions{Words: 2}),
		calling("Explain", q{Text: "w1 w2a"}),
		calling("Search", wtc.Expression{Text: "w1f3 OR w2 NEAR/2 w3b"}, wtc.SearchOptions{Words: 5}),
		calling("Matching", wtc.Expression{Text: "w1 NOT w7ff"}),

		calling("FindLines", wtc.LinePattern{Texts: []string{`w2a0\b`}}, wtc.LineOptions{Before: 1, Offsets: true}),
		calling("FindLines", wtc.LinePattern{Texts: []string{`\pL{3}\n`}, Multiline: true}, wtc.LineOptions{Max: 3}),
		calling("FindLines", wtc.LinePattern{Texts: []string{`w1f3`}, Not: []string{"sky"}, Where: []string{"_day<2030-01"}}, wtc.LineOptions{ByTime: true}),
		calling("CountLinesBy", wtc.LinePattern{Texts: []string{`sea`}}, "n"),
		calling("ExplainLines", wtc.LinePattern{Texts: []string{`w1f\d w`}}),

		calling("Words", q{Text: "w1f*"}, wtc.WordsOptions{}),
		calling("WordStats", q{Text: "w2a*"}, wtc.WordsOptions{}),
		calling("Collocates", q{}, wtc.CollocateOptions{WordsOptions: wtc.WordsOptions{Near: &q{Text: "w3b"}}}),
		calling("Keywords", q{Text: "w1?*", Globs: []string{first}}, wtc.KeywordOptions{}),
		calling("NGrams", q{Globs: []string{docName(1)}}, wtc.NGramOptions{N: 2, Top: 20}),
		calling("NGrams", q{Text: "w3b"}, wtc.NGramOptions{N: 3}),
		calling("Overlap", q{}, texts[:3], wtc.OverlapOptions{Min: 2}),

		calling("Suggest", q{Text: "w1f3x"}),
		calling("Widen", q{Text: "1f3"}),
		calling("GlobNotice", []string{"*.none"}),
		calling("UnopenedNotice", []string{"*"}),
		calling("VersionsNotice", []string{first}),
		calling("WithinNotice", q{Within: "tag:none"}),

		calling("Snippet", s.Tokens/2, 10),
		calling("Place", s.Tokens*3/4),
		calling("Offset", s.Tokens*3/10),
		calling("Offset", s.Tokens-3),
		calling("Passage", s.Tokens/3, int64(40), q{Text: "w1"}),
		calling("Path", s.Tokens/5),
		calling("DocumentAt", s.Tokens*9/10),
		calling("PositionAt", int64(1), int64(3000)),

		calling("View", wtc.Filter{Globs: []string{"*.~1~", docName(1)}}),
		calling("View", wtc.Filter{Until: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}),
		calling("ViewOf", int64(2), firstRecord),

		calling("Documents"),
		calling("Folders"),
		calling("Fields", firstRecord),
		calling("Stats"),
		calling("Stale"),
		calling("Verify"),
		calling("Cat"),
		calling("CatIndex", firstRecord),
		calling("CatRange", wtc.Range{Start: 2, End: 3, Lines: true}),
		calling("FS"),
		calling("Extract", newFolder{}, wtc.ExtractOptions{}),
		calling("Compare", []string{dir}, wtc.WriteOptions{}),
	}
}

// newSpecimen builds an archive of some prose, of what the calls look for, and of two records.
func newSpecimen(t tester, opts wtc.WriteOptions, docs ...string) *specimen {
	s := &specimen{dir: writeDocs(t, docs...), path: filepath.Join(writeDocs(t), "test.wtc")}
	writeFiles(t,
		filepath.Join(s.dir, docName(0)+".~1~"), "w1f3 w2a w2a0 w1\n<p>w3</p> w2 w3b w1f3\nsea\n2026-03-14 10:00 w1f3\n",
		filepath.Join(s.dir, "unopened.gz"), gzipped(t, "w1"))
	records := wtc.WriteOptions{TextField: "text", Stdin: strings.NewReader(`{"n":1,"text":"w1 sea"}` + "\n" + `{"text":"sky"}`)}
	must(wtc.Merge(contextOf(t), s.path, []string{buildFile(t, opts, s.dir), buildFile(t, records, "-")}, opts))(t)
	s.learnAnswers(t)
	return s
}

// learnAnswers notes the answers of the archive as it is now.
func (s *specimen) learnAnswers(t tester) {
	a := must(tryOpen(t, s.path))(t)
	s.calls, s.want = callsOf(s.dir, must(a.Stats())(t)), nil
	for _, c := range s.calls {
		answer, err := c.on(contextOf(t), a)
		if err != nil {
			t.Fatalf("%v, on a sound archive: %v", c, err)
		}
		s.want = append(s.want, answer)
	}
	check(t, a.Close())
}

// proseSpecimen has two segments, of many pages each.
func proseSpecimen(t tester, opts wtc.WriteOptions) *specimen {
	rng := rand.New(rand.NewPCG(1, 2))
	opts.Directory, opts.SegmentSize = 10, 150_000
	return newSpecimen(t, opts, oracle.Prose(rng, 40_000, 5000), oracle.Prose(rng, 5000, 5000))
}

// A call is a method of [wtc.Archive] with its arguments, other than a context and a writer. It is made by
// reflection, so that it cannot name one method and call another.
type call struct {
	method reflect.Method
	args   []any
}

// newFolder is an argument that stands for an empty folder. The files that are put there are part of the answer.
type newFolder struct{}

func calling(name string, args ...any) call {
	method, found := reflect.TypeFor[*wtc.Archive]().MethodByName(name)
	if !found {
		panic("an archive has no method " + name)
	}
	return call{method, args}
}

func (c call) String() string { return fmt.Sprintf("%s%.60s", c.method.Name, fmt.Sprint(c.args)) }

func (c call) takes(param reflect.Type) bool {
	return slices.Contains(slices.Collect(c.method.Type.Ins()), param)
}

func (c call) takesContext() bool { return c.takes(reflect.TypeFor[context.Context]()) }

// canFail reports whether the method has a way to report an error.
func (c call) canFail() bool { return c.method.Type.Out(0).Kind() != reflect.Bool }

// on makes the call, reads all of its results, and returns them as text.
func (c call) on(ctx context.Context, a *wtc.Archive) (_ string, err error) {
	var answer limitWriter
	in := []reflect.Value{reflect.ValueOf(a)}
	if c.takesContext() {
		in = append(in, reflect.ValueOf(limitingFiles(ctx)))
	}
	if c.takes(reflect.TypeFor[io.Writer]()) {
		in = append(in, reflect.ValueOf(&answer))
	}
	var folder string
	for _, arg := range c.args {
		if _, isFolder := arg.(newFolder); isFolder {
			if folder, err = os.MkdirTemp("", "wtc-test"); err != nil {
				return "", err
			}
			arg = folder
		}
		in = append(in, reflect.ValueOf(arg))
	}
	err = describe(ctx, &answer, c.method.Func.Call(in)...)
	if folder != "" {
		err = errors.Join(err, describeAndRemove(&answer, folder))
	}
	return answer.text.String(), err
}

// describe writes down some results, and returns any error among them. It reads whatever a result has yet to give.
func describe(ctx context.Context, w io.Writer, results ...reflect.Value) (err error) {
	if failure, ok := results[len(results)-1].Interface().(error); ok {
		return failure
	}
	for _, result := range results {
		switch value := result.Interface().(type) {
		case nil:
		case fs.FS:
			err = describeFiles(w, value)
		case *wtc.Archive:
			err = describeView(ctx, w, value)
		case wtc.FoundLine:
			_, err = fmt.Fprintln(w, value.Place, value.Offset, string(value.Text), value.Context, slices.Collect(value.Matches()))
		default:
			if result.Kind() != reflect.Func {
				_, err = fmt.Fprintln(w, value)
				break
			}
			for item, failure := range result.Seq2() {
				if err = describe(ctx, w, item, failure); err != nil {
					break
				}
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// describeView reads a view in each of the ways that pick documents.
func describeView(ctx context.Context, w io.Writer, view *wtc.Archive) error {
	for _, c := range []call{
		calling("Documents"), calling("Cat"), calling("Count", wtc.Query{Text: "w1"}), calling("FindLines", wtc.LinePattern{Texts: []string{"sea"}}, wtc.LineOptions{}),
	} {
		answer, err := c.on(ctx, view)
		if err == nil {
			_, err = io.WriteString(w, answer)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func describeFiles(w io.Writer, files fs.FS) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		f, err := files.Open(name)
		if err != nil {
			return err
		}
		_, err = io.Copy(w, io.MultiReader(strings.NewReader(name+": "), f))
		return errors.Join(err, f.Close())
	})
}

// describeAndRemove writes down the files in a folder, whatever their modes are, and removes the folder.
func describeAndRemove(w io.Writer, folder string) error {
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Type() == fs.ModeSymlink {
			return err
		}
		return os.Chmod(path, 0o700)
	})
	return errors.Join(err, describeFiles(w, os.DirFS(folder)), os.RemoveAll(folder))
}

// longestAnswer bounds what a call may write, since a forged size may be any.
const longestAnswer = 1 << 20

// A limitWriter fails once it has had enough.
type limitWriter struct{ text strings.Builder }

func (w *limitWriter) Write(p []byte) (int, error) {
	if w.text.Len()+len(p) > longestAnswer {
		return 0, io.ErrShortWrite
	}
	return w.text.Write(p)
}

// limitingFiles returns a context under which a file fails as a [limitWriter] does.
func limitingFiles(ctx context.Context) context.Context {
	s := store.SettingsOf(ctx)
	usual := s.Seam
	s.Seam = func(step store.Step, do func() error) error {
		if step.Offset+int64(len(step.Data)) > longestAnswer {
			return io.ErrShortWrite
		}
		return usual.Do(step, do)
	}
	return store.WithSettings(ctx, s)
}

func TestEveryMethodIsCalled(t *testing.T) {
	t.Parallel()
	s := proseSpecimen(t, wtc.WriteOptions{})
	called := map[string]bool{"Close": true} // which every test calls
	for i, c := range s.calls {
		called[c.method.Name] = true
		// A call that finds nothing may have read next to nothing.
		if answer := strings.TrimSpace(s.want[i]); slices.Contains([]string{"", "0", "[]"}, answer) && c.method.Name != "Verify" {
			t.Errorf("%v gives only %q", c, answer)
		}
	}
	for method := range reflect.TypeFor[*wtc.Archive]().Methods() {
		if !called[method.Name] {
			t.Errorf("callsOf lacks a call of Archive.%s", method.Name)
		}
	}
}

// The goroutines make each call at about the same time, and the first on an archive of which nothing is loaded.
func TestEveryCallAtOnce(t *testing.T) {
	t.Parallel()
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		s := proseSpecimen(t, opts)
		ask := func(a *wtc.Archive, i int) {
			if got, err := s.calls[i].on(contextOf(t), a); err != nil || got != s.want[i] {
				t.Errorf("%v gives %.80q, %v; want %.80q", s.calls[i], got, err, s.want[i])
			}
		}
		shared := open(t, s.path)
		for i := range s.calls {
			var wg sync.WaitGroup
			fresh := open(t, s.path)
			for range 2 {
				wg.Go(func() { ask(fresh, i) })
			}
			wg.Wait()
		}
		var wg sync.WaitGroup
		for seed := range uint64(2) { // and different calls on one archive
			wg.Go(func() {
				for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(s.calls)) {
					ask(shared, i)
				}
			})
		}
		wg.Wait()
	})
}

func TestEveryCallCanBeCancelled(t *testing.T) {
	t.Parallel()
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		s := proseSpecimen(t, opts)
		a := open(t, s.path)
		ctx, cancel := context.WithCancel(contextOf(t))
		cancel()
		for i, c := range s.calls {
			if got, err := c.on(ctx, a); c.takesContext() && !errors.Is(err, context.Canceled) {
				t.Errorf("%v, when cancelled, gives %.80q, %v", c, got, err)
			}
			if got, err := c.on(contextOf(t), a); err != nil || got != s.want[i] {
				t.Errorf("%v, after it was cancelled once, gives %.80q, %v", c, got, err)
			}
		}
	})
}

func TestEveryCallFailsOnceClosed(t *testing.T) {
	t.Parallel()
	s := proseSpecimen(t, wtc.WriteOptions{})
	a := open(t, s.path)
	var last error
	for _, last = range a.Locate(t.Context(), wtc.Query{Text: "w1"}) {
		check(t, a.Close())
	}
	if !errors.Is(last, fs.ErrClosed) {
		t.Errorf("closing during a search gives %v", last)
	}
	for _, c := range s.calls {
		if got, err := c.on(contextOf(t), a); c.canFail() && !errors.Is(err, fs.ErrClosed) {
			t.Errorf("%v gives %.80q, %v", c, got, err)
		}
	}
}
