//go:build unix

// Command papers repeats the experiments of the papers that wtc is built on, and
// writes Markdown tables and SVG plots. "make bench-papers" runs it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"time"

	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// A lab is one run of the experiments.
type lab struct {
	harness.Workspace
	report.Page
	seed    uint64
	queries int // the number of queries of each kind

	text     *baseline.Text
	archives map[form]*archive
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("papers: ")
	l := &lab{Page: report.Page{Echo: os.Stdout}}
	text := flag.String("text", "", "a `folder` of text, or a .tar.gz of one")
	only := flag.String("only", "", "run only those of codes, layouts, blocks, scans and space that match this `regexp`")
	flag.StringVar(&l.WTC, "wtc", "wtc", "the `binary` to measure")
	flag.StringVar(&l.Dir, "out", "results", "the `folder` to write to")
	flag.DurationVar(&l.Budget, "time", 2*time.Second, "how long to repeat each comparison, beyond three rounds")
	flag.Uint64Var(&l.seed, "seed", 1, "draw query set number `N`")
	flag.IntVar(&l.queries, "queries", 24, "draw `N` queries of each kind")
	flag.Parse()
	if err := l.run(*text, *only); err != nil {
		log.Fatal(err)
	}
}

// A failure wraps an error that check panics with, and that run recovers.
type failure struct{ error }

// check ends the run if there is an error. No experiment can go on after an error, and panicking
// keeps error handling out of the timed loops.
func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func (l *lab) run(text, only string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			f, ok := cause.(failure)
			if !ok {
				panic(cause)
			}
			err = f.error
		}
	}()
	if l.queries < 1 {
		return errors.New("-queries must be 1 or more")
	}
	wanted := must(regexp.Compile(only))
	check(os.MkdirAll(l.Dir, 0o777))
	check(l.Open(text, "rg", "agrep"))
	defer l.Close()

	l.Printf("# The papers' experiments\n\n")
	defer l.closeArchives()
	l.loadText()
	l.Printf("%d bytes of text in %d tokens, %d distinct words; seed %d; %d cores; %s/%s.\n",
		len(l.text.Plain), len(l.text.Symbols), len(l.text.Terms), l.seed, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)

	// As in the papers, what runs in this process has one thread.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, experiment := range []struct {
		name string
		run  func()
	}{{"codes", l.codes}, {"layouts", l.layouts}, {"blocks", l.blocks}, {"scans", l.scans}, {"space", l.space}} {
		if wanted.MatchString(experiment.name) {
			experiment.run()
			check(l.Save("results.md"))
		}
	}
	fmt.Fprintf(l.Echo, "\nThe tables and plots are in %s\n", l.Dir)
	return nil
}
