package e2e_test

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
)

func TestMain(m *testing.M) {
	// Property tests are seeded. Other seeds: go test -rapid.seed=N
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	// The heap is small and the tests make much garbage, so at the usual pace the collector runs all the time.
	debug.SetGCPercent(400)
	m.Run()
}

// A tester is what the helpers need of a *testing.T, *testing.B or *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Cleanup(func())
}

// must returns value, and ends the test if there is an error: must(f())(t).
func must[T any](value T, err error) func(tester) T {
	return func(t tester) T {
		t.Helper()
		check(t, err)
		return value
	}
}

func check(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func docName(i int) string { return fmt.Sprintf("doc%04d.txt", i) }

// writeDocs puts docs in a new folder, which sorts them in their order.
func writeDocs(t tester, docs ...string) string {
	t.Helper()
	dir := must(os.MkdirTemp("", "wtc-test"))(t)
	t.Cleanup(func() { check(t, os.RemoveAll(dir)) })
	for i, doc := range docs {
		check(t, os.WriteFile(filepath.Join(dir, docName(i)), []byte(doc), 0o644))
	}
	return dir
}

// inNewFolder returns a function from a name to its path in a new folder. A test that uses it needs no working
// folder of its own, and so can run beside others.
func inNewFolder(t tester) func(name string) string {
	dir := writeDocs(t)
	return func(name string) string { return filepath.Join(dir, name) }
}

// buildFile returns the path of a new archive of dir.
func buildFile(t tester, opts wtc.WriteOptions, dir string) string {
	t.Helper()
	path := filepath.Join(writeDocs(t), "test.wtc")
	must(wtc.Build(contextOf(t), path, []string{dir}, opts))(t)
	return path
}

func open(t tester, paths ...string) *wtc.Archive {
	t.Helper()
	a := must(tryOpen(t, paths...))(t)
	t.Cleanup(func() { check(t, a.Close()) })
	return a
}

// archiveOf reads docs as UTF-8, whatever bytes they have, unless opts name an encoding.
func archiveOf(t tester, opts wtc.WriteOptions, docs ...string) *wtc.Archive {
	t.Helper()
	opts.Encoding = cmp.Or(opts.Encoding, "utf-8")
	return open(t, buildFile(t, opts, writeDocs(t, docs...)))
}

// scansOf returns the scans that can serve an archive.
func scansOf(t tester, a *wtc.Archive) []wtc.Scan {
	switch s := must(a.Stats())(t); {
	case s.Layout != "flat":
		return []wtc.Scan{wtc.ScanAuto}
	case s.Coder == "plain" || s.Coder == "rpbc":
		return []wtc.Scan{wtc.ScanAuto, wtc.ScanFilter, wtc.ScanShiftOr}
	default:
		return []wtc.Scan{wtc.ScanAuto, wtc.ScanSunday, wtc.ScanFilter, wtc.ScanShiftOr}
	}
}

// everyForm returns opts with each coder in each layout.
func everyForm(opts wtc.WriteOptions) (all []wtc.WriteOptions) {
	for _, opts.Layout = range []wtc.Layout{wtc.Tree, wtc.Flat} {
		for _, opts.Coder = range coders.All() {
			all = append(all, opts)
		}
	}
	return all
}

func cat(a *wtc.Archive, names ...string) (string, error) {
	var text bytes.Buffer
	err := a.Cat(background, &text, names...)
	return text.String(), err
}

// collect returns what an iterator yields before any error.
func collect[T any](seq func(func(T, error) bool)) (all []T, _ error) {
	for value, err := range seq {
		if err != nil {
			return all, err
		}
		all = append(all, value)
	}
	return all, nil
}
