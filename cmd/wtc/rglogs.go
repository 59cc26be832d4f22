package main

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/tempfile"
	"github.com/wtc/wtc/internal/lines/linetime"
	"github.com/wtc/wtc/internal/lines/rg"
	"github.com/wtc/wtc/internal/lines/where"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/ui/present"
)

// rgLogFlags returns the flags of wtc rg for logs, which ripgrep lacks.
func rgLogFlags() []rgFlag {
	orders := []choice[bool]{{"time", true}, {"path", false}, {"none", false}}
	flags := []rgFlag{
		{whereFlag(), func(s *rgSettings, text string) error {
			s.Where.Conditions = append(s.Where.Conditions, text)
			return nil
		}},
		rgText("and", "select only lines that also match `PATTERN`; may be repeated", func(s *rgSettings, text string) { s.Where.And = append(s.Where.And, text) }),
		rgText("not", "select no line that matches `PATTERN`; may be repeated", func(s *rgSettings, text string) { s.Where.Not = append(s.Where.Not, text) }),
		rgText("by", "print COUNT<TAB>VALUE for the values of a `FIELD` in the selected lines, such as path or _minute", func(s *rgSettings, name string) { s.Where.By = name }),
		rgNumber("top", "with --by, print only the `N` greatest counts", func(s *rgSettings, n int) { s.top = n }),
		rgSwitch("csv", "with --by, print CSV", func(*rgSettings) {}),
		{choiceFlag("sort", "with the `ORDER` time, merge the lines of all files by their times; path and none leave the archive's order", orders), func(s *rgSettings, name string) (err error) {
			s.ByTime, err = choose("sort", name, orders)
			return err
		}},
		{pathFlag("live", "also search the file or folder `PATH` on disk, plain or compressed; - is standard input; may be repeated"), func(s *rgSettings, path string) error {
			s.live = append(s.live, path)
			return nil
		}},
	}
	for _, flag := range timeFlags() {
		flags = append(flags, rgFlag{flag, func(*rgSettings, string) error { return nil }}) // readLogSettings reads them together
	}
	return flags
}

// choosesLines reports whether the flags say which lines are meant, so that no pattern is needed.
func choosesLines(c *cli.Context) bool {
	return slices.ContainsFunc([]string{"where", "by", "and", "not", "since", "until"}, c.IsSet)
}

// readLogSettings reads the span of time, and checks the flags for logs against the others.
func (s *rgSettings) readLogSettings(c *cli.Context) error {
	switch {
	case c.IsSet("by") && (s.Where.By == "" || s.Mode > rg.JSON || s.Stats):
		return misuse("rg", "--by takes the name of a field, and prints counts in place of lines, names and statistics")
	case !c.IsSet("by") && (c.IsSet("top") || c.IsSet("csv")):
		return misuse("rg", "--top and --csv are for the counts of --by")
	case s.Mode == rg.Files && choosesLines(c):
		return misuse("rg", "--files lists files whatever their lines are; for those that have certain lines, use -l")
	}
	f, err := timeFilter(c)
	if err != nil {
		return err
	}
	s.Span = linetime.Span{Since: f.Since, Until: f.Until}
	s.Span.Reading, err = linetime.NewReading(f.TimeFormat, f.TimeField, nil)
	return cmp.Or(err, exclusive(c, "csv", "json"))
}

// printCounts prints the counts of --by.
func (s *rgSettings) printCounts(c *cli.Context, counts []where.Count, out *output) error {
	if s.Quiet || len(counts) == 0 {
		return nil
	}
	var rows []wtc.FieldCount
	for _, count := range first(counts, s.top) {
		if !out.json && !c.Bool("csv") {
			count.Value = list.OneLine(count.Value)
		}
		rows = append(rows, wtc.FieldCount(count))
	}
	return printTable(c, out, present.FieldCounts(), present.Rows(rows, nil))
}

// liveName is what messages call the temporary archive of the files that --live names.
const liveName = "the files of --live"

// withLive stores the files that --live names in a temporary archive. It returns the paths of the archives to search,
// with that one's last, and a function that removes it.
func (s *rgSettings) withLive(c *cli.Context, archives []string) (_ []string, release func(), _ error) {
	if len(s.live) == 0 {
		return archives, func() {}, nil
	}
	temporary, err := tempfile.Create("wtc-live-")
	if err != nil {
		return nil, nil, err
	}
	release = func() { _ = temporary.Close() } // nothing in it is to be kept
	opts := wtc.WriteOptions{Stdout: temporary.File, Unpack: wtc.UnpackAll, Pack: wtc.PackNone, Notice: func(message string) {
		if !strings.Contains(message, advice.TextFieldName.String()) { // JSON lines are meant to be searched as lines here
			s.Notice(message)
		}
	}}
	if _, err := wtc.Build(c.Context, "-", s.live, opts); err != nil {
		release()
		return nil, nil, err
	}
	settings := store.SettingsOf(c.Context)
	if settings.Piped == nil {
		settings.Piped = map[string]*os.File{}
	}
	settings.Piped[liveName] = temporary.File
	c.Context = store.WithSettings(c.Context, settings)
	return append(slices.Clip(archives), liveName), release, nil
}
