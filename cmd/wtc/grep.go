package main

import (
	"cmp"
	"errors"
	"iter"
	"math"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/glob"
)

func grepCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print NAME:LINE:TEXT for each line that a match touches",
		ArgsUsage: "QUERY",
		UsageText: examples("wtc grep -i lighthouse", "wtc grep -C 1 --slop 2 'storm sea'", "wtc grep -l -E 'colou?r'"),
		Flags: matchingFlags(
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
			colorFlag(),
		),
		Action: searching(grep),
	}
}

func grep(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	n := numbers{c: c}
	around := n.get("context", 0, 0)
	opts := wtc.GrepOptions{
		ReuseLines: true, // each line is printed before the next is asked for
		Before:     n.get("before-context", 0, around), After: n.get("after-context", 0, around),
		Max: n.get("max-count", 0, math.MaxInt),
	}
	if err := cmp.Or(n.err, out.setColor(c), exclusive(c, "files-with-matches", "files-without-match")); err != nil {
		return err
	}
	collectLess()
	cacheLess()
	p := linePrinter{
		output: out, names: !c.Bool("no-filename"), numbers: !c.Bool("no-line-number"), only: c.Bool("only-matching"),
		groups: c.IsSet("context") || c.IsSet("before-context") || c.IsSet("after-context"),
	}
	switch {
	case opts.Max == 0:
		return errNotFound
	case c.Bool("quiet"):
		if pos, err := a.Nth(c.Context, q, 1); pos == 0 {
			return cmp.Or(err, errNotFound)
		}
		return nil
	case c.Bool("files-with-matches"):
		return printAll(a.CountByDocument(c.Context, q), func(d wtc.DocumentCount) error { return p.name(d.Name, d.Index) })
	case c.Bool("files-without-match"):
		return forEachDocument(c, a, q, a.CountByDocument(c.Context, q), func(d wtc.DocumentCount) error {
			if d.Count > 0 {
				return nil
			}
			return p.name(d.Name, d.Index)
		})
	case c.Bool("count"):
		return forEachDocument(c, a, q, countLines(a.Grep(c.Context, q, wtc.GrepOptions{Max: opts.Max, ReuseLines: true})), p.count)
	default:
		return printAll(a.Grep(c.Context, q, opts), p.line)
	}
}

// countLines turns lines, which come in the order of their documents, into the number
// of lines from each document.
func countLines(lines iter.Seq2[wtc.Line, error]) iter.Seq2[wtc.DocumentCount, error] {
	return func(yield func(wtc.DocumentCount, error) bool) {
		var d wtc.DocumentCount
		for line, err := range lines {
			if err != nil {
				yield(d, err)
				return
			}
			if d.Count == 0 || line.Index != d.Index {
				if d.Count > 0 && !yield(d, nil) {
					return
				}
				d = wtc.DocumentCount{Name: line.Name, Index: line.Index}
			}
			d.Count++
		}
		if d.Count > 0 {
			yield(d, nil)
		}
	}
}

// forEachDocument calls do for every document that q searches. A document that counts
// leaves out gets a count of 0. It returns errNotFound if counts is empty.
func forEachDocument(c *cli.Context, a *wtc.Archive, q wtc.Query, counts iter.Seq2[wtc.DocumentCount, error], do func(wtc.DocumentCount) error) error {
	filter, err := glob.Parse(q.Globs)
	if err != nil {
		return err
	}
	next, stop := iter.Pull2(a.Documents(c.Context))
	defer stop()
	// zerosBefore reports the documents up to the one at index, or with -1 all that remain.
	zerosBefore := func(index int64) error {
		for {
			doc, err, ok := next()
			if !ok || err != nil || doc.Index == index {
				return err
			}
			if isText(doc) && filter.Selects(doc.Name) {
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
