package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"math"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/lines/printer"
)

func grepCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print NAME:LINE:TEXT for each line that a match touches",
		ArgsUsage: "QUERY [NAME...]",
		Description: `It matches whole words, whatever punctuation lies between them, unless --exact is given.
For any string, use wtc rg. A NAME is a document, or a folder of them.`,
		UsageText: examples("wtc grep -i lighthouse", "wtc grep -C 1 --slop 2 'storm sea'", "wtc grep -l -E 'colou?r'"),
		Flags: matchingFlags(
			listFlag("regexp", "search for `QUERY`; may be repeated, for any of several, and every argument is then a NAME", "e"),
			switchFlag("invert-match", "select the lines that no match touches", "v"),
			listFlag("include", "search only documents that match `GLOB`, as -g does"),
			listFlag("exclude", "search no document that matches `GLOB`"),
			textFlag("after-context", "also print `N` lines after each", "A"),
			textFlag("before-context", "also print `N` lines before each", "B"),
			textFlag("context", "also print `N` lines on both sides", "C"),
			switchFlag("count", "print each document's number of lines with a match", "c"),
			switchFlag("files-with-matches", "print only the names of documents with a match", "l"),
			switchFlag("files-without-match", "print only the names of the others", "L"),
			textFlag("max-count", "stop after `N` lines with a match in each document", "m"),
			switchFlag("only-matching", "print each match, and not its line", "o"),
			switchFlag("no-filename", "leave out the names", "h"),
			switchFlag("with-filename", "print the names (the default)", "H"),
			switchFlag("no-line-number", "leave out the line numbers", "N"),
			switchFlag("line-number", "print the line numbers (the default)", "n"),
			switchFlag("word-regexp", "match whole words (always so)", "w"),
			switchFlag("quiet", "print nothing, and only set the status", "q"),
			whereFlag(),
			colorFlag(),
		),
		Action: reading(grepAny),
	}
}

// grepAny reads the queries and the names of grep's command line, and searches for any of those queries.
func grepAny(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	texts, names := c.StringSlice("regexp"), c.Args().Slice()
	switch {
	case err != nil:
		return err
	case len(texts)+len(names) == 0:
		return misuse("grep", "give a query")
	case len(texts) == 0:
		texts, names = names[:1], names[1:]
	}
	q.Globs = append(q.Globs, c.StringSlice("include")...)
	for _, glob := range c.StringSlice("exclude") {
		q.Globs = append(q.Globs, "!"+glob)
	}
	err = queryAction(func(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
		return grep(c, a, q, texts[1:], names, out)
	}).runAny(c, a, q, texts, names, out)
	if len(names) > 0 && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w, and a phrase goes in quotes", err)
	}
	return err
}

func grep(c *cli.Context, a *wtc.Archive, q wtc.Query, others, names []string, out *output) error {
	n := numbers{c: c}
	around := n.get("context", 0, 0)
	opts := wtc.GrepOptions{
		Lists: &wtc.GrepLists{Or: others, Names: names, Where: c.StringSlice("where")}, Invert: c.Bool("invert-match"),
		ReuseLines: true, SplitMatches: true, // each line is printed before the next is asked for
		Before: n.get("before-context", 0, around), After: n.get("after-context", 0, around),
		Max: n.get("max-count", 0, math.MaxInt),
	}
	if err := cmp.Or(n.err, out.setColor(c), exclusive(c, "files-with-matches", "files-without-match")); err != nil {
		return err
	}
	collectLess()
	cacheLess()
	out.Shows = printer.Fields{Name: shows(c, "with-filename", "no-filename"), Line: shows(c, "line-number", "no-line-number")}
	p := linePrinter{
		output: out, only: c.Bool("only-matching"),
		groups: c.IsSet("context") || c.IsSet("before-context") || c.IsSet("after-context"),
	}
	onlyQuery := len(others)+len(names) == 0 && !opts.Invert && !c.IsSet("where") // q alone selects the lines
	// counts lists the documents that have a selected line, with the number of such lines in each, up to most. -l
	// and -L pass 1 and need only the names, so for them a plain count of matches will often do.
	counts := func(most int) iter.Seq2[wtc.DocumentCount, error] {
		opts.Max = most
		if most == 1 && !c.Bool("count") && onlyQuery {
			return a.CountByDocument(c.Context, q)
		}
		return a.CountLines(c.Context, q, opts)
	}
	switch {
	case opts.Max == 0 && c.Bool("files-without-match") && !c.Bool("quiet"): // no document has a selected line
		return forEachDocument(c, a, q, names, func(func(wtc.DocumentCount, error) bool) {}, func(d wtc.DocumentCount) error { return p.name(d.Name, d.Index) })
	case opts.Max == 0:
		return errNotFound
	case c.Bool("quiet") && onlyQuery:
		if pos, err := a.Nth(c.Context, q, 1); pos == 0 {
			return cmp.Or(err, errNotFound)
		}
		return nil
	case c.Bool("quiet"):
		for _, err := range a.Grep(c.Context, q, opts) {
			return err
		}
		return errNotFound
	case c.Bool("files-with-matches"):
		return printAll(counts(1), func(d wtc.DocumentCount) error { return p.name(d.Name, d.Index) })
	case c.Bool("files-without-match"):
		return forEachDocument(c, a, q, names, counts(1), func(d wtc.DocumentCount) error {
			if d.Count > 0 {
				return nil
			}
			return p.name(d.Name, d.Index)
		})
	case c.Bool("count"):
		return forEachDocument(c, a, q, names, counts(opts.Max), p.count)
	default:
		return p.lines(a.Grep(c.Context, q, opts), newSeparatorWatch(c, out, q, append([]string{q.Text}, others...)))
	}
}

// shows reports whether a field of the output is printed, given the switches that turn it on and off. As in grep,
// the later switch wins.
func shows(c *cli.Context, on, off string) bool {
	shown := true
	for _, s := range typedSettings(c) {
		if name := longName(s.flag); (name == on || name == off) && c.Bool(name) {
			shown = name == on
		}
	}
	return shown
}

// forEachDocument calls do for every document that is searched: each text document that q's globs pick and, if
// names are given, that one of the names picks. A document that is missing from counts gets a count of 0.
// forEachDocument returns errNotFound if counts is empty.
func forEachDocument(c *cli.Context, a *wtc.Archive, q wtc.Query, names []string, counts iter.Seq2[wtc.DocumentCount, error], do func(wtc.DocumentCount) error) error {
	searched, err := a.View(c.Context, wtc.Filter{Names: names, Globs: q.Globs})
	if err != nil {
		return err
	}
	next, stop := iter.Pull2(searched.Documents(c.Context))
	defer stop()
	// zerosBefore reports a count of 0 for each searched document that comes before the one at index and has not
	// been reported yet. With an index of -1, it does so for all that remain.
	zerosBefore := func(index int64) error {
		for {
			doc, err, ok := next()
			if !ok || err != nil || doc.Index == index {
				return err
			}
			if isText(doc) {
				if err := do(wtc.DocumentCount{Name: doc.Name, Index: doc.Index}); err != nil {
					return err
				}
			}
		}
	}
	outcome := printAll(counts, func(d wtc.DocumentCount) error {
		if err := zerosBefore(d.Index); err != nil {
			return err
		}
		return do(d)
	})
	if outcome != nil && !errors.Is(outcome, errNotFound) {
		return outcome
	}
	return cmp.Or(zerosBefore(-1), outcome)
}
