package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/rg"
)

// ripgrepVersion is the release whose output wtc rg has. --version starts with it, as ripgrep's does, since editors
// read it there to learn which flags they may pass.
const ripgrepVersion = "15.2.0"

func rgCommand() *cli.Command {
	var flags []cli.Flag
	for _, f := range rgFlags() {
		flags = append(flags, f.Flag)
	}
	return &cli.Command{
		Usage:     "print the lines that match a regular expression, as ripgrep does",
		ArgsUsage: "PATTERN [PATH...]",
		Description: `wtc rg matches any string within a line, punctuation included, where wtc grep matches whole words.

It prints what rg -uu would in the extracted files, so it searches hidden files
too. A PATH is a document, a folder of them, or a link to either. Since -a names
the archive, --text has no short form.`,
		UsageText: examples(`wtc rg -n 'light\w+'`, "wtc rg -i -C 1 'storm.*sea' books/", "wtc rg -F -c -g '*.txt' 'wine, and'"),
		Flags:     readingFlags(flags...),
		Action:    ripgrep,
	}
}

func ripgrep(c *cli.Context) error {
	s, err := readRgSettings(c)
	switch {
	case err != nil:
		return err
	case s.showsVersion:
		_, err = fmt.Printf("ripgrep %s (emulated by wtc %s)\n", ripgrepVersion, version)
		return err
	case s.listsTypes:
		_, err = fmt.Print(s.types.List())
		return err
	case s.findsNothing:
		return errNotFound
	}
	s.Notice = func(message string) { remark(c, message) }
	s.Problem = notice
	if s.noMessages {
		s.Problem, s.Notice = func(string) {}, func(string) {}
	}
	if c.Bool("explain") {
		s.Explain = func(text string) { fmt.Fprint(os.Stderr, terminal.Escape(text, true)) }
	}
	collectLess()
	cacheLess()
	return withArchives(c, func(paths []string, out *output) error {
		paths, release, err := s.withLive(c, paths)
		if err != nil {
			return err
		}
		defer release()
		a, err := openArchives(c.Context, paths...) // the end of the process closes it
		if err != nil {
			return err
		}
		s.Live = len(s.live) > 0
		if len(s.Paths) == 0 && s.Mode != rg.Files { // which is when ripgrep would search standard input
			defer watchStdin(c)()
		}
		outcome, err := rg.Run(c.Context, corpus.SelectionOf(a), s.Options, out.Out)
		err = cmp.Or(err, s.printCounts(c, outcome.Counts, out))
		switch {
		case outcome.Found && (s.Quiet || outcome.Problems == 0):
			return err
		case outcome.Problems > 0:
			return cmp.Or(err, errReported)
		default:
			return cmp.Or(err, errNotFound)
		}
	})
}

// rgAdvice returns the end of a notice about a query of wtc grep: "; or run: wtc rg ...". That command line also
// matches the query's punctuation, which wtc grep passes over. For any command but grep, rgAdvice returns "".
func rgAdvice(c *cli.Context, q wtc.Query) string {
	if c.Command.Name != "grep" {
		return ""
	}
	words, text, known := []string{"wtc", "rg"}, strings.ReplaceAll(q.Text, `\|`, "|"), rgCommand().Flags
	for _, s := range typedSettings(c) {
		switch longName(s.flag) { // wtc rg has -g for these two
		case "include":
			s.flag = findFlag(known, "--glob")
		case "exclude":
			s.flag, s.value = findFlag(known, "--glob"), "!"+s.value
		}
		name := longName(s.flag)
		flag := findFlag(known, "--"+name)
		if flag == nil || name == "regexp" || name == "fixed-strings" {
			continue
		}
		if letterOf(flag) != "" {
			words = append(words, "-"+letterOf(flag))
		} else {
			words = append(words, "--"+name)
		}
		if !isSwitch(flag) {
			words = append(words, s.value)
		}
	}
	looksLikePattern := q.Syntax == wtc.Regexp || strings.ContainsAny(strings.ReplaceAll(text, "||", ""), `|^$\?`) || strings.Contains(text, ".*")
	if _, err := regex.Compile([]string{text}, regex.Options{}); err != nil || q.Syntax == wtc.Fixed || !looksLikePattern {
		words, text = append(words, "-F"), q.Text
	}
	if strings.HasPrefix(text, "-") {
		words = append(words, "-e")
	}
	names := c.Args().Slice()
	if !c.IsSet("regexp") {
		names = names[1:]
	}
	return "; or run: " + terminal.CommandLine(slices.Concat(words, []string{text}, names)...)
}
