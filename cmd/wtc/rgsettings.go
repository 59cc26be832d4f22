package main

import (
	"cmp"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/printer"
	"github.com/wtc/wtc/internal/lines/rg"
)

// rgSettings is what the flags of wtc rg have set so far. As in ripgrep, a later flag overrides an earlier.
type rgSettings struct {
	rg.Options
	hasPatterns, listsTypes, showsVersion, findsNothing, noMessages bool
	color, heading, numbers, columns                                rg.When
	before, after, around, unrestricted                             int // before and after are -1 unless given
	top                                                             int
	live                                                            []string
	globs, anyCaseGlobs                                             []string
	types                                                           rg.Types
	globsIgnoreCase                                                 bool
}

func (s *rgSettings) addPattern(pattern string) {
	s.Patterns, s.hasPatterns = append(s.Patterns, pattern), true
}

func (s *rgSettings) addPatternsFrom(path string) (err error) {
	var text []byte
	if path == "-" {
		text, err = io.ReadAll(os.Stdin)
	} else {
		text, err = os.ReadFile(path)
	}
	s.hasPatterns = true
	for line := range strings.Lines(string(text)) {
		if trimmed, ended := strings.CutSuffix(line, "\n"); ended {
			line = strings.TrimSuffix(trimmed, "\r")
		}
		s.addPattern(line)
	}
	return err
}

func (s *rgSettings) restrictLess() {
	s.unrestricted++
	switch s.unrestricted {
	case 2:
		s.Filter.NoHidden = false
	case 3:
		s.Binary = linesearch.NoteNUL
	}
}

// readRgSettings applies the flags in the order in which they were typed, and then fills in the defaults.
func readRgSettings(c *cli.Context) (*rgSettings, error) {
	s, flags := &rgSettings{before: -1, after: -1}, rgFlags()
	s.Binary, s.Format.ContextSeparator, s.Paths = linesearch.StopAtNUL, new("--"), c.Args().Slice()
	s.Format.FieldSeparators, s.Format.Styles = printer.UsualSeparators, rg.UsualStyles()
	for _, typed := range typedSettings(c) {
		if i := slices.IndexFunc(flags, func(f rgFlag) bool { return longName(f.Flag) == longName(typed.flag) }); i >= 0 {
			if err := flags[i].apply(s, typed.value); err != nil {
				return nil, err
			}
		}
	}
	if s.showsVersion {
		return s, nil
	}
	if !s.hasPatterns && s.Mode != rg.Files && !s.listsTypes {
		if len(s.Paths) == 0 && choosesLines(c) {
			s.Paths = []string{""}
		} else if len(s.Paths) == 0 {
			return nil, misuse("rg", "give a pattern")
		}
		s.Patterns, s.Paths = s.Paths[:1], s.Paths[1:]
	}
	for i, glob := range slices.Concat(s.globs, s.anyCaseGlobs) {
		if err := s.Filter.AddGlob(glob, s.globsIgnoreCase || i >= len(s.globs)); err != nil {
			return nil, err
		}
	}
	s.settle(isTerminal(os.Stdout))
	return s, cmp.Or(s.Filter.AddTypes(&s.types), s.readLogSettings(c))
}

// settle works out the options that depend on several flags, or on whether the output is a terminal.
func (s *rgSettings) settle(onTerminal bool) {
	holds := func(when rg.When, usually bool) bool { return when == rg.Always || when == rg.Auto && usually }
	f := &s.Format
	_, noColor := os.LookupEnv("NO_COLOR") // for ripgrep, even an empty one counts
	f.Terminal, f.LineBuffered = onTerminal, f.LineBuffered || onTerminal
	f.Color = holds(s.color, onTerminal && !noColor && cmp.Or(os.Getenv("TERM"), "dumb") != "dumb")
	f.Heading, f.Columns = holds(s.heading, onTerminal) && !f.Vimgrep, holds(s.columns, f.Vimgrep)
	f.LineNumbers = holds(s.numbers, onTerminal || f.Columns || f.Vimgrep || s.Mode == rg.JSON)
	s.Search.Before, s.Search.After = s.around, s.around
	if s.before >= 0 {
		s.Search.Before = s.before
	}
	if s.after >= 0 {
		s.Search.After = s.after
	}
	s.Syntax.DotAll = s.Syntax.DotAll && s.Syntax.Multiline
	s.findsNothing = s.findsNothing && s.Mode != rg.Files
}
