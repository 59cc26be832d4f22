//go:build linux

// Command compare times wtc beside its peers on each text that it is given, and writes
// Markdown tables and plots. "make bench" runs it, and benchmarks/README.md has the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// A bench is the comparison on one text.
type bench struct {
	harness.Workspace
	*settings
	name      string
	brief     bool // the text gets only its rows in the tables of packing
	first     bool // this is the first text, which alone gets the opening table and the plots
	size      int64
	referee   referee
	bands     []band
	built     map[string]bool // by path: the stores that have been built
	headlines []headline
}

type settings struct {
	report.Page
	only    *regexp.Regexp
	seed    uint64
	phrases int
	large   int64
	briefs  []string // the texts that get only their rows in the tables of packing
	// The rows of the two tables of packing, which have a row for each text.
	sizes, costs [][]string
}

type command = harness.Command

const folder, joined, archive = harness.Folder, harness.Joined, harness.Archive

// A table is a part of the page.
type table struct {
	name   string
	write  func(*bench) error
	serves func(*bench) bool // whether the table is made for a text
}

func tables() []table {
	all := func(*bench) bool { return true }
	full := func(b *bench) bool { return !b.brief }
	first := func(b *bench) bool { return b.first }
	large := func(b *bench) bool { return full(b) && b.size > b.large }
	return []table{
		{"stores", (*bench).stores, full}, {"packing", (*bench).packing, all}, {"scans", (*bench).scans, full},
		{"regexps", (*bench).regexps, (*bench).hasRegexps},
		{"indexes", (*bench).indexes, full}, {"in-process", (*bench).inProcess, full},
		{"phrases", (*bench).manyPhrases, first}, {"sequences", (*bench).sequences, first},
		{"growth", (*bench).growth, first}, {"memory", (*bench).memory, large},
		{"server", (*bench).load, func(b *bench) bool { return first(b) || large(b) }},
	}
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("compare: ")
	s, w := settings{Page: report.Page{Echo: os.Stdout}}, harness.Workspace{}
	var names []string
	for _, t := range tables() {
		names = append(names, t.name)
	}
	flag.Func("only", fmt.Sprintf("make only the tables that match this `regexp`, of %v", names), func(text string) (err error) {
		s.only, err = regexp.Compile(text)
		return err
	})
	flag.Func("brief", "also measure this `text`, but only for the tables of packing; may be repeated", func(text string) error {
		s.briefs = append(s.briefs, text)
		return nil
	})
	flag.StringVar(&w.WTC, "wtc", "wtc", "the `binary` to measure")
	flag.DurationVar(&w.Budget, "time", 2*time.Second, "how long to repeat each row, at least")
	flag.StringVar(&s.Dir, "out", ".", "write comparison.md and the plots to this `folder`")
	flag.Uint64Var(&s.seed, "seed", 1, "which queries are drawn from the text")
	flag.IntVar(&s.phrases, "phrases", 100_000, "how many phrases count -f is given")
	flag.Int64Var(&s.large, "large", 200e6, "above so many `bytes`, leave out bleve and the table of growth, and add the tables of memory and of the server")
	flag.Parse()
	if err := s.run(w, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// guide tells the page's reader how to read the tables.
const guide = `- A time is a median, with the quartiles in brackets. A time without quartiles is from a single run.
- A bold figure beats wtc's. A † marks a peer whose answers are not within 2% of the right ones, and a dash a job that the peer was not given.
- Words are grouped by how often the text has them. "Seen more often" means over 10,000 times, and "seen most" is the commonest word.
- "Of paragraphs" means that each paragraph of the text is stored as a document of its own.
`

func (s *settings) run(w harness.Workspace, texts []string) error {
	if len(texts) == 0 {
		return errors.New("give the texts, as in TEXTS=books/")
	} else if err := os.MkdirAll(s.Dir, 0o777); err != nil {
		return err
	}
	opening := "# wtc beside its peers\n"
	s.Printf("\n## How to read the tables\n\n`make bench` writes this page, and [Benchmarks](README.md#method) describes the method and the texts. "+
		"This run had %d cores, on %s, with %s and seed %d. The peers are %s.\n\n%s",
		runtime.NumCPU(), runtime.GOARCH, runtime.Version(), s.seed, peerVersions(), guide)
	for i, text := range slices.Concat(texts, s.briefs) {
		b := &bench{Workspace: w, settings: s, first: i == 0, brief: i >= len(texts), built: map[string]bool{}}
		b.name = regexp.MustCompile(`(\.[a-z]+)+$`).ReplaceAllString(filepath.Base(text), "")
		if err := b.Open(text, "rg", "ugrep", "agrep", "zstd", "gzip", "sqlite3", "time", "g++"); err != nil {
			return err
		}
		err := b.compare()
		opening += b.summary()
		s.Opening = opening + s.packingTables()
		if err := errors.Join(err, b.Close(), s.Save("comparison.md")); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) compare() (err error) {
	b.size, err = b.SizeOf(joined)
	if err == nil {
		err = b.referee.countWords(b.Path(archive), b.Path("."))
	}
	if err != nil {
		return err
	}
	if !b.brief {
		b.bands = b.drawBands(isSmallASCII)
		if len(b.bands) == 0 {
			return errors.New("the text has no word in small ASCII letters")
		}
	}
	if !b.brief || b.hasRegexps() {
		b.Printf("\n## %s: %d bytes\n", b.name, b.size)
	}
	for _, t := range tables() {
		if t.serves(b) && (b.only == nil || b.only.MatchString(t.name)) {
			if err := t.write(b); err != nil {
				return fmt.Errorf("%s, %s: %w", b.name, t.name, err)
			}
		}
	}
	return nil
}

// cells formats the times of a row. The first are wtc's, and a peer's are bold if they beat wtc's.
func cells(times []harness.Times) (cells []string) {
	for _, t := range times {
		cells = append(cells, t.String())
		if len(t) > 0 && t.Median() < times[0].Median() {
			cells[len(cells)-1] = "**" + t.String() + "**"
		}
	}
	return cells
}

// compile builds the Go program in a folder of the benchmarks.
func (b *bench) compile(name string) error {
	if out, err := exec.Command("go", "-C", name, "build", "-o", b.Path(name), ".").CombinedOutput(); err != nil {
		return fmt.Errorf("building %s, from the benchmarks folder: %w: %s", name, err, out)
	}
	return nil
}
