//go:build linux

// Command compare times wtc beside its peers on each text that it is given, and writes
// Markdown tables and plots. "make bench" runs it, and benchmarks/README.md has the method.
package main

import (
	"cmp"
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
	"strings"
	"time"

	"github.com/wtc/wtc/benchmarks/seededlog"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// A bench is the comparison on one text.
type bench struct {
	harness.Workspace
	*settings
	name      string
	brief     bool              // the text gets only its rows in the tables of packing
	logFormat *seededlog.Format // if the text is the seeded log, which gets only its own tables
	first     bool              // this is the first text, which alone gets the opening table and the plots
	size      int64
	referee   referee
	bands     []band
	built     map[string]bool          // by path: the stores that have been built
	buildTook map[string]time.Duration // by path: how long a store's last build took
	headlines []headline
}

type settings struct {
	report.Page
	only        *regexp.Regexp
	update      bool
	earlier     string // the path of an earlier wtc, or nothing
	earlierName string // its name in the tables
	patterns    int
	logEntries  int
	seed        uint64
	phrases     int
	large       int64
	briefs      []string // the texts that get only their rows in the tables of packing
	// The rows of the two tables of packing, which have a row for each text.
	sizes, costs [][]string
}

type command = harness.Command

const folder, joined, archive = harness.Folder, harness.Joined, harness.Archive

const page = "comparison.md"

// A table is a part of the page.
type table struct {
	name   string
	write  func(*bench) error
	serves func(*bench) bool // whether the table is made for a text
	// needsReferee says that the table needs the referee's files or counts of words, which take a pass over the text.
	needsReferee bool
	programs     string // those that it runs, besides wtc
}

func tables() []table {
	given := func(b *bench) bool { return b.logFormat == nil }
	full := func(b *bench) bool { return given(b) && !b.brief }
	first := func(b *bench) bool { return b.first }
	large := func(b *bench) bool { return full(b) && b.size > b.large }
	withRegexps := func(b *bench) bool { return first(b) || large(b) || given(b) && strings.Contains(b.name, "logs") }
	return []table{
		{"stores", (*bench).stores, full, true, "zstd gzip glimpse sqlite3"},
		{"earlier", (*bench).sinceEarlier, func(b *bench) bool { return full(b) && b.earlier != "" }, false, "zstd"},
		{"packing", (*bench).packing, given, true, "zstd gzip"},
		{"scans", (*bench).scans, full, true, "rg ugrep agrep glimpse zstd"},
		{"regexps", (*bench).regexps, withRegexps, false, "rg csearch zstd"},
		{"kinds", (*bench).kinds, withRegexps, false, "rg csearch zstd"},
		{"queries", (*bench).drawnQueries, full, true, ""},
		{"indexes", (*bench).indexes, full, true, "sqlite3"},
		{"in-process", (*bench).inProcess, full, true, "sqlite3"},
		{"phrases", (*bench).manyPhrases, first, true, "sqlite3"},
		{"sequences", (*bench).sequences, first, false, "g++"},
		{"growth", (*bench).growth, first, true, "rg"},
		{"memory", (*bench).memory, large, true, ""},
		{"server", (*bench).load, func(b *bench) bool { return first(b) || large(b) }, true, ""},
		{"log", (*bench).seededLog, func(b *bench) bool { return !given(b) }, false, "rg zstd gzip"},
	}
}

// makes reports whether -only lets the run make the named table.
func (s *settings) makes(name string) bool { return s.only == nil || s.only.MatchString(name) }

// programs returns the programs that the run's tables need, besides wtc.
func (s *settings) programs() []string {
	programs := []string{"time"}
	for _, t := range tables() {
		if s.makes(t.name) {
			programs = append(programs, strings.Fields(t.programs)...)
		}
	}
	slices.Sort(programs)
	return slices.Compact(programs)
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
	flag.StringVar(&s.earlier, "earlier", "", "also measure this earlier `binary` of wtc, on an archive that it builds")
	flag.BoolVar(&s.update, "update", false, "keep the comparison.md that -out has, and replace only the tables that this run makes")
	flag.IntVar(&w.Rounds, "rounds", harness.Queries, "how many times to time a row that has a single query, at least")
	flag.IntVar(&s.patterns, "patterns", 5, "how many regular expressions of each kind are drawn")
	flag.IntVar(&s.logEntries, "log-entries", seededlog.DefaultEntries, "how many entries the seeded log has; 0 leaves it out")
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

// run measures the texts, and then the seeded log. It saves the page after each.
func (s *settings) run(w harness.Workspace, texts []string) error {
	conditions, err := s.prepare(w, texts)
	if err != nil {
		return err
	}
	opening := "# wtc beside its peers\n"
	if !s.update {
		s.Printf("\n## How to read the tables\n\n`make bench` writes this page, and [Benchmarks](README.md#method) describes the method and the texts. "+
			"Unless a note under a table says otherwise, the figures are from one run %s\n\n%s", conditions, guide)
	}
	measure := func(b *bench, source string) error {
		b.Workspace, b.settings, b.built, b.buildTook = w, s, map[string]bool{}, map[string]time.Duration{}
		if err := b.Open(source); err != nil {
			return err
		}
		err := errors.Join(b.compare(), b.Close())
		if !s.update {
			opening += b.summary()
			s.Opening = opening + s.packingTables()
			return errors.Join(err, s.Save(page))
		} else if err != nil {
			return err // a table that was cut short must not replace a whole one
		}
		return s.Update(page, "*From a separate run "+conditions+"*")
	}
	for i, text := range slices.Concat(texts, s.briefs) {
		name := regexp.MustCompile(`(\.[a-z]+)+$`).ReplaceAllString(filepath.Base(text), "")
		if err := measure(&bench{name: name, first: i == 0, brief: i >= len(texts)}, text); err != nil {
			return err
		}
	}
	if !s.measuresLog() {
		return nil
	}
	return s.eachSeededLog(measure)
}

// prepare checks the settings before any time is spent, and describes the conditions of the run.
func (s *settings) prepare(w harness.Workspace, texts []string) (conditions string, err error) {
	switch {
	case len(texts) == 0 && (s.only == nil || !s.measuresLog()):
		err = errors.New("give the texts, as in TEXTS=books/")
	case w.Rounds < 1 || s.patterns < 1:
		err = errors.New("-rounds and -patterns must be at least 1")
	case !slices.ContainsFunc(tables(), func(t table) bool { return s.makes(t.name) }):
		err = fmt.Errorf("no table matches %q; -h lists them", s.only)
	case s.update && s.makes("packing"):
		err = errors.New("-update cannot replace the tables of packing, which have a row for every text; leave them out with -only")
	case s.update:
		_, err = os.Stat(filepath.Join(s.Dir, page))
	default:
		err = os.MkdirAll(s.Dir, 0o777)
	}
	release, commit, versionErr := wtcVersion(w.WTC)
	if err = cmp.Or(err, versionErr, harness.FindPeers(s.programs())); err != nil {
		return "", err
	}
	peers := peerVersions(s.programs())
	if s.earlier != "" {
		var earlierCommit string
		s.earlierName, earlierCommit, versionErr = wtcVersion(s.earlier)
		s.earlier, err = harness.FindProgram(s.earlier)
		peers = append(peers, s.earlierName+earlierCommit)
	}
	conditions = fmt.Sprintf("of %s%s, on %s, with %d cores, %s, %s, `-seed %d`, `-rounds %d` and `-time %v`.",
		release, commit, time.Now().Format(time.DateOnly), runtime.NumCPU(), runtime.GOARCH, runtime.Version(), s.seed, w.Rounds, w.Budget)
	if len(peers) > 0 {
		conditions += " The peers are " + strings.Join(peers, ", ") + "."
	}
	return conditions, cmp.Or(err, versionErr)
}

func (b *bench) compare() (err error) {
	b.size, err = b.SizeOf(joined)
	if err = cmp.Or(err, os.Setenv("CSEARCHINDEX", b.Path(csearchIndex))); err != nil {
		return err
	}
	chosen := slices.DeleteFunc(tables(), func(t table) bool { return !t.serves(b) || !b.makes(t.name) })
	if slices.ContainsFunc(chosen, func(t table) bool { return t.needsReferee }) {
		if err := b.referee.countWords(b.Path(archive), b.Path(".")); err != nil {
			return err
		}
		if b.bands = b.drawBands(isSmallASCII); len(b.bands) == 0 && !b.brief {
			return errors.New("the text has no word in small ASCII letters")
		}
	}
	if slices.ContainsFunc(chosen, func(t table) bool { return t.name != "packing" }) {
		b.Printf("\n## %s: %d bytes\n", b.name, b.size)
	}
	for _, t := range chosen {
		if err := t.write(b); err != nil {
			return fmt.Errorf("%s, %s: %w", b.name, t.name, err)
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
