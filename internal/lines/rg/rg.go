// Package rg prints what ripgrep 15 would print if it searched an archive's documents as files.
//
// Package linesearch finds the lines. This package chooses the documents as ripgrep would choose files, and
// has three kinds of output: lines, summaries of files, and JSON. Where a choice here looks odd,
// it is ripgrep's, and a test in cmd/wtc holds the two programs to the same bytes.
package rg

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/linetime"
	"github.com/wtc/wtc/internal/lines/printer"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/where"
	"github.com/wtc/wtc/internal/text/document"
)

// A Mode is a kind of output.
type Mode uint8

// The modes.
const (
	Lines Mode = iota
	JSON
	Count
	CountMatches
	FilesWithMatches
	FilesWithoutMatch
	Files // the names of the files that would be searched
)

// Options are ripgrep's settings.
type Options struct {
	Mode     Mode
	Patterns []string
	Syntax   regex.Options
	Search   linesearch.Options
	// Span limits the lines by their times, and Where by their fields. With Where.By, the lines are counted and not printed.
	Span  linetime.Span
	Where where.Options
	// ByTime has the lines of all files merged by their times.
	ByTime bool
	// Paths are documents or folders. With none, all documents are searched.
	Paths  []string
	Filter Filter
	// Live says that the corpus's last file has documents that are searched whatever the Paths are.
	Live bool
	// Follow has the links in folders followed.
	Follow bool
	// Binary is StopAtNUL, NoteNUL or AsText. It is for the documents that are not named in Paths.
	Binary linesearch.Binary
	Format Format
	// Quiet prints nothing but any statistics.
	Quiet, Stats bool
	// Problem is told of a path that cannot be searched, Notice of text that is skipped, and Explain,
	// unless it is nil, of the plans.
	Problem, Notice, Explain func(string)
}

// An Outcome says how a search has ended.
type Outcome struct {
	Found    bool
	Problems int
	Counts   []where.Count // by Where.By
}

// errEnough ends a search that is only asked whether anything matches.
var errEnough = errors.New("one match is enough")

// A run is the state of one call of [Run]. It is a [linesearch.Sink], which passes each file to an output.
type run struct {
	*Options
	*Format
	Outcome
	out        printer.Printer
	showsNames bool
	search     *linesearch.Search
	filter     *where.Filter
	output     output

	path        path
	file        *linesearch.File // the one that is being printed, or nil
	name        string           // under which it is shown
	blocks      int              // that are selected in it
	fileStart   int              // the bytes that were printed before it
	tally, sum  tally            // of that file, and of those before
	searchedAny bool
	cutShort    units.Sample // the text documents that a NUL has stopped
}

// An output prints the results in one mode.
type output interface {
	block(*linesearch.Block) (more bool)
	// end finishes a file, and reports whether that counts as found.
	end() (found bool)
}

// Run searches the selected documents, and writes the results to out, which it does not flush at the end.
func Run(ctx context.Context, all *corpus.Selection, opts Options, out *bufio.Writer) (Outcome, error) {
	r, started := &run{Options: &opts, Format: &opts.Format, out: newPrinter(&opts, out)}, time.Now()
	if opts.Mode != Files {
		if err := r.prepare(ctx, all.Corpus); err != nil || len(opts.Patterns) == 0 && !opts.Search.Invert {
			return Outcome{}, err
		}
	}
	named, err := r.resolveWithLive(ctx, all)
	paths := named
	if err == nil && opts.Follow {
		paths, err = r.follow(ctx, all, named)
	}
	if err == nil && opts.Mode != Files {
		err = cmp.Or(r.noteUnopened(ctx, all.Corpus, paths), r.noteVersions(ctx, all, named))
	}
	if err == nil && opts.Mode != Files {
		err = r.searchAll(ctx, all.Corpus, paths)
	}
	for i := 0; i < len(paths) && err == nil && opts.Mode == Files; i++ {
		r.path = paths[i]
		err = r.list(ctx)
	}
	if err != nil && !errors.Is(err, errEnough) {
		return r.Outcome, err
	}
	switch {
	case opts.Mode == Files || r.searchedAny || slices.ContainsFunc(paths, func(p path) bool { return hasAny(ctx, p.Target) }):
	case len(opts.Paths) == 0:
		r.problem("no document was searched; check the globs and types, or see what the archive has with " + advice.List.String())
	case len(named) > 0:
		r.Notice("no document under those paths was searched; check the globs and types against " + advice.List.String())
	}
	if r.cutShort.Count > 0 {
		r.Notice(fmt.Sprintf("a NUL byte has ended the search of %v, as in ripgrep; %v searches all of such text", &r.cutShort, advice.Text))
	}
	if opts.Stats && opts.Mode != Files && opts.Where.By == "" {
		r.printTotals(time.Since(started))
	}
	return r.Outcome, r.out.Err()
}

func (r *run) problem(message string) {
	r.Problems++
	r.Problem(message)
}

// hasAny reports whether a target has any document to search.
func hasAny(ctx context.Context, t linesearch.Target) bool {
	for range t.Files(ctx) {
		return true
	}
	return false
}

// prepare settles the options that depend on one another, and compiles the patterns.
func (r *run) prepare(ctx context.Context, c *corpus.Corpus) error {
	if r.Mode == CountMatches && r.Search.Invert {
		r.Mode = Count
	} else if r.Mode == Count && r.OnlyMatching {
		r.Mode = CountMatches
	}
	r.Stats, r.Syntax.NoNUL = r.Stats || r.Mode == JSON, r.Binary != linesearch.AsText
	r.Search.CRLF = r.Syntax.CRLF
	re, err := regex.Compile(r.Patterns, r.Syntax)
	if err != nil {
		return err
	}
	opts := r.Search
	opts.Numbers, opts.Offsets = r.LineNumbers, r.ByteOffsets || r.Stats
	opts.Every = r.Stats || r.Mode == FilesWithoutMatch || r.IncludeZero
	switch {
	case r.Quiet || r.Mode > JSON:
		r.output, r.Heading = summaryPrinter{r}, false
		opts.Before, opts.After, opts.Numbers = 0, 0, false
		opts.Passthru = opts.Passthru && r.Stats // where it shows in the bytes that are searched
	case r.Mode == JSON:
		r.output = &jsonPrinter{run: r}
	default:
		r.output = &linePrinter{run: r, tint: r.tint()}
	}
	r.ByTime = r.ByTime && r.Mode <= JSON && !r.Quiet && r.Where.By == ""
	opts.Offsets = opts.Offsets || r.ByTime
	r.Where.Times, r.Where.Notice, r.Span.Notice = r.Span.Reading, r.Notice, r.Notice
	if r.filter, err = where.New(c, r.Where, re, r.Syntax); err == nil {
		err = r.filter.Apply(ctx, &opts)
	}
	if err != nil {
		return err
	}
	r.search = linesearch.New(c, re, opts)
	if r.Explain != nil {
		text, err := r.search.Explain(ctx)
		r.Explain(text)
		return err
	}
	return nil
}

func (r *run) list(ctx context.Context) error {
	for doc, err := range r.path.Files(ctx) {
		r.Found = true
		if err != nil || r.Quiet {
			return cmp.Or(err, errEnough)
		}
		r.out.Name(r.nameOf(doc))
		if r.out.Err() != nil {
			break
		}
	}
	return r.out.Err()
}

func (r *run) nameOf(doc *document.Document) string {
	name := r.path.show(r.path.renamed(&doc.Meta).Name)
	if r.PathSeparator == "" {
		return name
	}
	return strings.ReplaceAll(name, "/", r.PathSeparator)
}

func (r *run) enter(f *linesearch.File) {
	if r.file == nil {
		r.file, r.name, r.searchedAny = f, r.nameOf(f.Document), true
		r.blocks, r.tally, r.fileStart = 0, tally{searches: 1}, r.out.Bytes
		r.out.Shows.Name = r.showsNames && !r.Heading
	}
}

// Block implements [linesearch.Sink].
func (r *run) Block(f *linesearch.File, b *linesearch.Block) (more bool, _ error) {
	r.enter(f)
	if !b.Context {
		r.blocks++
	}
	more = r.output.block(b)
	return more, r.out.Err()
}

// End implements [linesearch.Sink].
func (r *run) End(f *linesearch.File) error {
	r.enter(f)
	r.tally.searchesWithMatch, r.tally.bytesSearched = min(r.blocks, 1), f.Searched
	r.Found = r.output.end() || r.Found
	r.sum.add(r.tally)
	r.noteIfCutShort(f)
	r.file = nil
	if r.Found && r.Quiet && !r.Stats {
		return errEnough
	}
	return r.out.Err()
}

func (r *run) stoppedAtNUL(f *linesearch.File) bool {
	return f.NUL >= 0 && r.path.Binary == linesearch.StopAtNUL
}

// noteIfCutShort notes a text document whose search a NUL has ended.
func (r *run) noteIfCutShort(f *linesearch.File) {
	if r.stoppedAtNUL(f) && f.Kind == document.TextFile {
		r.cutShort.Add(r.nameOf(f.Document))
	}
}

// countMatches returns the number of matches in a block.
func (r *run) countMatches(b *linesearch.Block) (n int) {
	for all := r.search.Matches(b); ; n++ {
		if _, found := all.Next(); !found {
			return n
		}
	}
}
