//go:build unix

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
)

var background = context.Background()

// A form is a way to build an archive.
type form struct {
	coder     coders.Coder
	layout    wtc.Layout
	directory float64 // in percent; 0 for none
}

// layoutsOf returns a code's three forms: flat, a bare tree, and the default tree.
func layoutsOf(coder coders.Coder) []form {
	return []form{{coder, wtc.Flat, 0}, {coder, wtc.Tree, 0}, {coder, wtc.Tree, 1}}
}

func (f form) layoutName() string {
	if f.directory > 0 {
		return fmt.Sprintf("%v + %g%%", f.layout, f.directory)
	}
	return f.layout.String()
}

// An archive is the text in one form.
type archive struct {
	*wtc.Archive
	wtc.Stats
	path string
}

// build packs no pages, since the papers pack none.
func (l *lab) build(f form, path string) wtc.Summary {
	opts := wtc.WriteOptions{Force: true, Pack: wtc.PackNone, Coder: f.coder, Layout: f.layout, Directory: cmp.Or(f.directory, wtc.NoDirectory)}
	return must(wtc.Build(background, path, []string{l.Path(harness.Joined)}, opts))
}

// archive returns the text in a form, building it on first use.
func (l *lab) archive(f form) *archive {
	if l.archives[f] == nil {
		a := &archive{path: l.Path(fmt.Sprint(len(l.archives), ".wtc"))}
		l.build(f, a.path)
		a.Archive = must(wtc.Open(a.path))
		l.archives[f], a.Stats = a, must(a.Archive.Stats())
	}
	return l.archives[f]
}

// scanned is the form of the text that the block indexes point into, as in the paper.
var scanned = form{coders.ETDC{}, wtc.Flat, 0}

// loadText loads the documents joined into one, as the papers do. It cuts that text to what one
// segment holds.
func (l *lab) loadText() {
	if must(l.SizeOf(harness.Joined)) == 0 {
		check(errors.New("there is no text"))
	}
	for path := l.Path("trial.wtc"); l.build(scanned, path).Segments > 1; {
		c := must(corpus.Open(background, path))
		size := c.Parts[0].End.Byte
		check(errors.Join(c.Close(), os.Truncate(l.Path(harness.Joined), int64(size))))
		l.Printf("The text is cut to its first segment. ")
	}
	l.archives = map[form]*archive{}
	l.text = must(baseline.Open(l.archive(scanned).path))
	if len(l.text.Words) == 0 {
		check(errors.New("the text has no word"))
	}
}

func (l *lab) closeArchives() {
	for _, a := range l.archives {
		a.Close()
	}
	if l.text != nil {
		l.text.Close()
	}
}

// percent returns a size as a share of the text's.
func (l *lab) percent(size int64) float64 { return 100 * float64(size) / float64(len(l.text.Plain)) }
