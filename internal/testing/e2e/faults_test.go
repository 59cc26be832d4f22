package e2e_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A fault is what goes wrong at one step of writing.
type fault struct {
	name string
	torn bool // half of a write is done
	// fatal lets no later step happen, as after a kill. With unsynced, the power is lost too,
	// and with it some of the writes since the last sync.
	fatal, unsynced bool
}

var faults = []fault{
	{name: "a failure"}, {name: "a torn failure", torn: true}, {name: "a kill", fatal: true},
	{name: "a torn kill", fatal: true, torn: true}, {"a loss of power", true, true, true},
}

// strike runs do with the fault at its nth step, and reports whether it had that many. do must take its
// context from [contextOf].
func (f fault) strike(t *testing.T, n int, do func() error) (struck bool, err error) {
	var mu sync.Mutex
	undo := map[*os.File][]func(){}
	seam := func(s store.Step, do func() error) error {
		mu.Lock()
		defer mu.Unlock()
		n--
		switch {
		case n == -1:
			if f.torn && s.Op == "write" {
				must(s.File.WriteAt(s.Data[:len(s.Data)/2], s.Offset))(t)
			}
			for _, writes := range undo { // the disk had reached only the last
				for _, revert := range slices.Backward(writes[:max(0, len(writes)-1)]) {
					revert()
				}
			}
			return syscall.ENOSPC
		case n < 0 && f.fatal:
			return syscall.ENOSPC
		case s.Op == "sync":
			delete(undo, s.File)
			return nil // and saves the wait
		case s.Op == "write" && f.unsynced:
			old := make([]byte, len(s.Data))
			_, _ = s.File.ReadAt(old, s.Offset)                                                  // past the end, zeros
			undo[s.File] = append(undo[s.File], func() { _, _ = s.File.WriteAt(old, s.Offset) }) // unless it is closed
		}
		return do()
	}
	changeSettings(t, func(s *store.Settings) { s.Seam = seam })
	defer changeSettings(t, func(s *store.Settings) { s.Seam = usualSettings.Seam })
	err = do()
	return n < 0, err
}

func TestEveryStepMayFail(t *testing.T) {
	t.Parallel()
	for _, p := range []packing{unpacked, smallPages} {
		t.Run(p.name, func(t *testing.T) { failEveryStep(t, p.use(t, wtc.WriteOptions{Force: true})) })
	}
	t.Run("with parity", func(t *testing.T) { failEveryStep(t, unpacked.use(t, wtc.WriteOptions{Force: true, Parity: 2})) })
}

func failEveryStep(t *testing.T, opts wtc.WriteOptions) {
	in := inNewFolder(t)
	rng := rand.New(rand.NewPCG(1, 2))
	writeFiles(t, in("a"), oracle.Prose(rng, 5000, 500), in("b"), "second", in("c"), "third", in("big"), noise(200_000))
	must(wtc.Build(contextOf(t), in("other.wtc"), []string{in("c")}, opts))(t)
	must(wtc.Build(contextOf(t), in("a.wtc"), []string{in("a"), in("big")}, opts))(t)
	must(wtc.Add(contextOf(t), in("a.wtc"), []string{in("b")}, opts))(t)
	start := must(os.ReadFile(in("a.wtc")))(t)
	state := func(path string) []string {
		a, err := tryOpen(t, path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		check(t, err)
		defer a.Close()
		return holdings(t, a)
	}
	for name, change := range map[string]func(path string) error{
		"a new build": func(p string) error {
			return errorOf(wtc.Build(contextOf(t), p, []string{in("a"), in("big")}, wtc.WriteOptions{Pack: opts.Pack}))
		},
		"build":      func(p string) error { return errorOf(wtc.Build(contextOf(t), p, []string{in("c")}, opts)) },
		"add":        func(p string) error { return errorOf(wtc.Add(contextOf(t), p, []string{in("c"), in("b")}, opts)) },
		"rm":         func(p string) error { return errorOf(wtc.Remove(contextOf(t), p, []string{in("a")}, opts)) },
		"a large rm": func(p string) error { return errorOf(wtc.Remove(contextOf(t), p, []string{in("big")}, opts)) },
		"compact":    func(p string) error { return errorOf(wtc.Compact(contextOf(t), p, opts)) },
		"merge":      func(p string) error { return errorOf(wtc.Merge(contextOf(t), p, []string{p, in("other.wtc")}, opts)) },
	} {
		fresh := func() string {
			path := filepath.Join(t.TempDir(), "a.wtc")
			if name != "a new build" {
				check(t, os.WriteFile(path, start, 0o644))
			}
			return path
		}
		path := fresh()
		before := state(path)
		check(t, change(path))
		after := state(path)
		for _, f := range faults {
			for step := 0; ; step++ {
				path, what := fresh(), fmt.Sprintf("%s, with %s at step %d", name, f.name, step)
				struck, err := f.strike(t, step, func() error { return change(path) })
				got := state(path)
				if !slices.Equal(got, after) && (err == nil || !slices.Equal(got, before)) || err != nil && !errors.Is(err, syscall.ENOSPC) {
					t.Fatalf("%s: got %v, and %.200q", what, err, got)
				}
				if files := must(os.ReadDir(filepath.Dir(path)))(t); len(files) > 1 {
					t.Errorf("%s: %v are left", what, files)
				}
				if got == nil {
					check(t, change(path))
				}
				must(wtc.Add(contextOf(t), path, []string{"-"}, wtc.WriteOptions{Stdin: strings.NewReader("next")}))(t)
				if got := state(path); !strings.HasSuffix(got[len(got)-1], "next") {
					t.Fatalf("%s: the next change is lost", what)
				}
				if !struck {
					if step < 4 {
						t.Errorf("%s has only %d steps", name, step)
					}
					break
				}
			}
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestFailedExtractLeavesWholeFiles(t *testing.T) {
	t.Parallel()
	docs := []string{strings.Repeat("long text ", 120_000), "short", noise(1000)}
	a := open(t, buildFile(t, wtc.WriteOptions{}, writeDocs(t, docs...)))
	listed := must(collect(a.Documents(t.Context())))(t)
	for _, f := range faults[:4] {
		for step, struck := 0, true; struck; step++ {
			dir, force := t.TempDir(), step%2 == 0 != f.torn
			if force {
				writeFiles(t, filepath.Join(dir, listed[0].Name), "old")
			}
			var err error
			struck, err = f.strike(t, step, func() error { return a.Extract(contextOf(t), dir, wtc.ExtractOptions{Force: force}) })
			for i, doc := range listed {
				got, missing := os.ReadFile(filepath.Join(dir, doc.Name))
				if old := force && i == 0; string(got) != docs[i] && (err == nil || old && string(got) != "old" || !old && missing == nil) {
					t.Fatalf("%s at step %d: %v, and %s holds %.20q", f.name, step, err, doc.Name, got)
				}
			}
			if step == 0 && !struck {
				t.Fatalf("%s never strikes", f.name)
			}
			check(t, a.Extract(t.Context(), dir, wtc.ExtractOptions{Force: true}))
			if files := must(os.ReadDir(filepath.Dir(filepath.Join(dir, listed[0].Name))))(t); len(files) != len(docs) {
				t.Fatalf("%s at step %d leaves %v", f.name, step, files)
			}
		}
	}
}

// Whichever step fails, each file's text is on the disk or in the archive.
func TestFailedStepRemovesNoUnsavedSource(t *testing.T) {
	for _, f := range faults {
		for step, struck := 0, true; struck; step++ {
			t.Chdir(t.TempDir())
			writeFiles(t, "first", "0", "in/a", "1", "in/b.gz", gzipped(t, "2"))
			must(wtc.Build(contextOf(t), "a.wtc", []string{"first"}, wtc.WriteOptions{}))(t)
			var err error
			struck, err = f.strike(t, step, func() error {
				return errorOf(wtc.Add(contextOf(t), "a.wtc", []string{"in"}, wtc.WriteOptions{RemoveSources: true, Unpack: wtc.UnpackAll}))
			})
			left, text := must(os.ReadDir("in"))(t), must(cat(open(t, "a.wtc")))(t)
			if step == 0 && !struck || len(left) < 2 && text != "012" || (err == nil) != (len(left) == 0) {
				t.Fatalf("%s at step %d gives %v, and leaves %v beside the text %q", f.name, step, err, left, text)
			}
		}
	}
}
