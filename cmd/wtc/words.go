package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func wordsCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print COUNT<TAB>WORD for the words that match a pattern, by default all",
		ArgsUsage: "[PATTERN]",
		UsageText: examples("wtc words --top 20", "wtc words '*ness'", "wtc words --near sea --stopwords en"),
		Flags: matchingFlags(
			textFlag("top", "print only the `N` most frequent"),
			textFlag("range", "print only the words from A to B in sorted order, given as `A..B`"),
			textFlag("near", "count only the words around the matches of `QUERY`"),
			textFlag("window", "with --near, count `N` words on each side (default: 5)"),
		),
		Action: reading(words),
	}
}

func words(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	n := numbers{c: c}
	top, opts := n.get("top", 1, math.MaxInt), wtc.WordsOptions{Window: n.get("window", 1, 0)}
	err = cmp.Or(err, n.err)
	if err != nil {
		return err
	}
	var ranged bool
	opts.From, opts.To, ranged = strings.Cut(c.String("range"), "..")
	switch {
	case c.IsSet("range") && !ranged:
		return fmt.Errorf("--range takes two words with .. between them, such as held..hold, not %q", c.String("range"))
	case c.NArg() > 1:
		return misuse("words", "give one pattern at most")
	case c.IsSet("near"):
		opts.Near = new(q)
		opts.Near.Text, opts.Near.Stopwords = c.String("near"), nil
	case c.IsSet("window"):
		return misuse("words", "--window needs --near")
	case c.IsSet("within"):
		return misuse("words", "--within needs --near")
	case q.JoinHyphens:
		return misuse("words", "--join-hyphens needs --near, since the list is of the words as they are stored")
	}
	q.Text = c.Args().First()
	searched := cmp.Or(opts.Near, &q)
	if err := remarkOnGlobs(c, a, q.Globs); err != nil {
		return err
	}
	if opts.Near != nil {
		remark(c, opts.Near.Notice())
	}
	remark(c, wtc.Query{Text: q.Text, Syntax: q.Syntax}.Notice()) // --exact is for the query of --near alone
	if searched.Text != "" {
		if err := explain(c, a, *searched); err != nil {
			return err
		}
	}

	list, err := a.Words(c.Context, q, opts)
	switch {
	case err != nil:
		return err
	case len(list) == 0 && searched.Text != "":
		return cmp.Or(suggest(c, a, *searched), errNotFound)
	case len(list) == 0:
		return errNotFound
	}
	for _, w := range list[:min(top, len(list))] {
		if out.json {
			err = object(out, struct {
				Count int64  `json:"count"`
				Word  string `json:"word"`
			}{w.Count, w.Word})
		} else {
			err = out.row(strconv.FormatInt(w.Count, 10), w.Word)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
