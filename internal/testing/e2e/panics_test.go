package e2e_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// errCallers is what a caller's code panics with. It is the value that a guard would most readily take for its own.
var errCallers = fmt.Errorf("the caller's own: %w", wtc.ErrDamaged)

// recovered returns the value that call panics with on this goroutine, or else its error.
func recovered(call func() error) (value any, err error) {
	defer func() { value = recover() }()
	return nil, call()
}

// A trap panics at its nth step, and only then.
type trap struct{ left atomic.Int64 }

func (p *trap) step() {
	if p.left.Add(-1) == 0 {
		panic(errCallers)
	}
}

func (p *trap) progress(_, _ int64) { p.step() }
func (p *trap) notice(string)       { p.step() }
func (p *trap) report(wtc.Action)   { p.step() }

func (p *trap) Write(data []byte) (int, error) {
	p.step()
	return len(data), nil
}

// reader returns a reader of some text that takes a step at each read.
func (p *trap) reader(text string) io.Reader { return io.TeeReader(strings.NewReader(text), p) }

// A trappedFS takes a step when a file is opened, and when it is read.
type trappedFS struct {
	files fs.FS
	*trap
}

func (f trappedFS) Open(name string) (fs.File, error) {
	f.step()
	file, err := f.files.Open(name)
	if err != nil || name == "." {
		return file, err
	}
	return trappedFile{file, f.trap}, nil
}

type trappedFile struct {
	fs.File
	*trap
}

func (f trappedFile) Read(p []byte) (int, error) {
	f.step()
	return f.File.Read(p)
}

// springEach runs call with a trap at each of its first steps in turn, and then at some later ones.
func springEach(t *testing.T, what string, call func(*trap) error) {
	t.Helper()
	for n := int64(1); ; n += 1 + n/3 {
		var p trap
		p.left.Store(n)
		value, err := recovered(func() error { return call(&p) })
		if sprung := p.left.Load() <= 0; !sprung && n > 1 && err == nil && value == nil {
			return
		} else if value != any(errCallers) {
			t.Errorf("%s, with a panic at step %d: the caller recovers %v, and gets the error %v", what, n, value, err)
			return
		}
	}
}

func TestPanicInAReadingCallReachesTheCaller(t *testing.T) {
	t.Parallel()
	prose := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 600_000, 50)
	dir := writeDocs(t, prose, encode(t, utf16LE, "w1 w2"), "\x00binary")
	path := buildFile(t, wtc.WriteOptions{Pack: wtc.PackNone}, dir)
	a := open(t, path)
	changeSettings(t, func(s *store.Settings) {
		s.Seam = func(step store.Step, do func() error) error {
			if step.Op == "set metadata" { // which makes a notice
				return fs.ErrPermission
			}
			return do()
		}
	})
	piped := open(t, buildFile(t, wtc.WriteOptions{Stdin: strings.NewReader(prose)}, "-"))
	records := open(t, buildFile(t, wtc.WriteOptions{TextField: "text", Stdin: strings.NewReader(strings.Repeat(`{"text":"a record"}`+"\n", 9000))}, "-"))
	for what, call := range map[string]func(*trap) error{
		"NGrams' progress": func(p *trap) error {
			return errorOf(collect(a.NGrams(background, wtc.Query{}, wtc.NGramOptions{Top: 1, Progress: p.progress})))
		},
		"Overlap's progress": func(p *trap) error {
			return errorOf(a.Overlap(background, wtc.Query{}, []string{"w1 w2"}, wtc.OverlapOptions{Progress: p.progress}))
		},
		"Cat's writer":      func(p *trap) error { return a.Cat(background, p) },
		"records' writer":   func(p *trap) error { return records.Cat(background, p) },
		"CatRange's writer": func(p *trap) error { return a.CatRange(background, p, wtc.Range{Start: 1, End: 1 << 30}) },
		"Extract's notice": func(p *trap) error {
			return a.Extract(contextOf(t), t.TempDir(), wtc.ExtractOptions{Notice: p.notice})
		},
		"Salvage's notice": func(p *trap) error {
			return errorOf(wtc.Salvage(contextOf(t), path, t.TempDir(), wtc.ExtractOptions{Notice: p.notice}))
		},
		"Compare's reader": func(p *trap) error {
			return errorOf(piped.Compare(background, []string{"-"}, wtc.WriteOptions{Stdin: p.reader(prose)}))
		},
	} {
		springEach(t, what, call)
	}
	check(t, a.Verify(background))
}

func TestPanicInALoopsBodyReachesTheCaller(t *testing.T) {
	t.Parallel()
	s, loops := proseSpecimen(t, wtc.WriteOptions{}), 0
	a := open(t, s.path)
	for _, c := range s.calls {
		if !c.method.Type.Out(0).CanSeq2() || c.method.Type.Out(0).Kind() != reflect.Func {
			continue
		}
		loops++
		in := []reflect.Value{reflect.ValueOf(a), reflect.ValueOf(background)}
		for _, arg := range c.args {
			in = append(in, reflect.ValueOf(arg))
		}
		springEach(t, c.String(), func(p *trap) error {
			for range c.method.Func.Call(in)[0].Seq2() {
				p.step()
			}
			return nil
		})
	}
	if loops < 10 {
		t.Errorf("only %d calls give loops", loops)
	}
}

func TestPanicInAReaderAtReachesTheCaller(t *testing.T) {
	t.Parallel()
	s := mixedSpecimen(t, unpacked.use(t, wtc.WriteOptions{}))
	eachFaultyRead(t, s, func(int64) error { panic(errCallers) }, func(what string, call func() error) {
		if value, err := recovered(call); value != any(errCallers) && !errors.Is(err, errUnharmed) {
			t.Errorf("%s: the caller recovers %v, and gets the error %v", what, value, err)
		}
	})
}

func TestPanicInAWritingCallReachesTheCaller(t *testing.T) {
	t.Parallel()
	prose := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 200_000, 50)
	lines := strings.Repeat(`{"text":"a record"}`+"\n", 30_000)
	dir := writeDocs(t, prose, "second")
	start := must(os.ReadFile(buildFile(t, wtc.WriteOptions{Pack: wtc.PackNone}, dir)))(t)
	first := filepath.Join(dir, docName(0))
	type options = wtc.WriteOptions
	from := func(name, contents string, opts options) func(string, *trap) error {
		return func(path string, p *trap) error {
			return errorOf(wtc.AddFrom(background, path, func(yield func(wtc.Input, error) bool) {
				p.step()
				yield(wtc.Input{Name: name, Body: p.reader(contents)}, nil)
				p.step()
			}, opts))
		}
	}
	for what, change := range map[string]func(path string, p *trap) error{
		"Build's progress": func(path string, p *trap) error {
			return errorOf(wtc.Build(background, path, []string{dir}, options{Force: true, Pack: wtc.PackNone, Threads: 4, Progress: p.progress}))
		},
		"Build's input": func(path string, p *trap) error {
			return errorOf(wtc.Build(background, path, []string{"-"}, options{Force: true, Pack: wtc.PackNone, Stdin: p.reader(prose)}))
		},
		"Add's notice": func(path string, p *trap) error {
			return errorOf(wtc.Add(background, path, []string{"-"}, options{TextField: "text", SkipBad: true, Stdin: strings.NewReader(lines + "bad\n"), Notice: p.notice}))
		},
		"Add's report": func(path string, p *trap) error {
			return errorOf(wtc.Add(background, path, []string{dir}, options{Report: p.report}))
		},
		"Remove's report": func(path string, p *trap) error {
			return errorOf(wtc.Remove(background, path, []string{first}, options{Report: p.report}))
		},
		"Compact's progress": func(path string, p *trap) error {
			return errorOf(wtc.Compact(background, path, options{Progress: p.progress}))
		},
		"Merge's progress and notice": func(path string, p *trap) error {
			return errorOf(wtc.Merge(background, path, []string{path, path}, options{Force: true, Progress: p.progress, Notice: p.notice}))
		},
		"a file system": func(path string, p *trap) error {
			return errorOf(wtc.AddFS(background, path, trappedFS{fstest.MapFS{"a": {Data: []byte(prose)}}, p}, options{}))
		},
		"text":    from("a.txt", prose, options{}),
		"records": from("a.jsonl", lines, options{TextField: "text"}),
		"gzip":    from("a.gz", gzipped(t, prose), options{}),
		"zstd":    from("a.zst", zstded(t, prose), options{}),
		"xz":      from("a.xz", xzed(t, prose), options{}),
	} {
		springEach(t, what, func(p *trap) error {
			path := filepath.Join(t.TempDir(), "a.wtc")
			check(t, os.WriteFile(path, start, 0o644))
			defer func() { // the archive is sound, unlocked and alone
				check(t, open(t, path).Verify(background))
				must(wtc.Remove(background, path, nil, options{Force: true, Notice: func(message string) { t.Fatalf("%s: %s", what, message) }}))(t)
				if left := must(os.ReadDir(filepath.Dir(path)))(t); len(left) != 1 {
					t.Errorf("%s leaves %v", what, left)
				}
			}()
			return change(path, p)
		})
	}
}

func TestRuntimeErrorAndGoexitReachTheCaller(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "w1 w2")
	overlap := func(progress func(done, total int64)) error {
		return errorOf(a.Overlap(background, wtc.Query{}, []string{"w1"}, wtc.OverlapOptions{Progress: progress}))
	}
	value, err := recovered(func() error { return overlap(func(_, total int64) { make([]int, 1)[total]++ }) })
	if failure, ok := value.(runtime.Error); !ok || !strings.Contains(failure.Error(), "index out of range") || !strings.Contains(failure.Error(), t.Name()) {
		t.Errorf("the caller recovers %v, and gets the error %v", value, err)
	}

	exit := func(_, _ int64) { runtime.Goexit() }
	for what, call := range map[string]func() error{
		"Overlap": func() error { return overlap(exit) },
		"Build": func() error {
			return errorOf(wtc.Build(background, filepath.Join(t.TempDir(), "a.wtc"), []string{"-"}, wtc.WriteOptions{Stdin: strings.NewReader("text"), Progress: exit}))
		},
	} {
		var wg sync.WaitGroup
		wg.Go(func() { t.Errorf("%s returns %v", what, call()) })
		wg.Wait()
	}
}
