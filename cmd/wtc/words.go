package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

func wordsCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print COUNT<TAB>WORD for the words that match a pattern, by default all",
		ArgsUsage: "[PATTERN]",
		UsageText: examples("wtc words --top 20 --merge-case --stats", "wtc words '*ness'", "wtc words --near sea --measure logdice --stopwords en"),
		Flags: matchingFlags(
			textFlag("top", "print only the first `N`"),
			textFlag("range", "print only the words from A to B in sorted order, given as `A..B`"),
			switchFlag("merge-case", "print one row for the, The and THE; with --ignore-accents, also for café and cafe"),
			switchFlag("stats", "also print the rate per million words, the number of documents, and Gries's DP"),
			textFlag("near", "count only the words around the matches of `QUERY`"),
			textFlag("window", "with --near, count `N` words on each side (default: 5)"),
			textFlag("left", "with --near, count `N` words before each match"),
			textFlag("right", "with --near, count `N` words after each match"),
			choiceFlag("measure", "with --near, rank by `SCORE`, and print it first: logdice, mi or ll", measures()),
			textFlag("min-count", "print only the words that are counted at least `N` times"),
			csvFlag(),
		),
		Action: reading(words),
	}
}

func measures() []choice[wtc.Measure] {
	return []choice[wtc.Measure]{{"logdice", wtc.LogDice}, {"mi", wtc.MutualInformation}, {"ll", wtc.LogLikelihood}}
}

// wordsOptions reads the pattern and the flags of wtc words.
func wordsOptions(c *cli.Context) (q wtc.Query, opts wtc.CollocateOptions, err error) {
	q, err = matchingOf(c)
	n := numbers{c: c}
	window := n.get("window", 1, 5)
	opts.Sides, opts.MinCount = &wtc.Sides{Left: n.get("left", 0, window), Right: n.get("right", 0, window)}, int64(n.get("min-count", 0, 0))
	opts.MergeCase, opts.MergeAccents = c.Bool("merge-case"), c.Bool("merge-case") && q.IgnoreAccents
	var ranged bool
	var measureErr error
	opts.From, opts.To, ranged = strings.Cut(c.String("range"), "..")
	opts.Measure, measureErr = chosen(c, "measure", measures(), wtc.Frequency)
	err = cmp.Or(err, n.err, measureErr, exclusive(c, "stats", "near"))
	switch {
	case err != nil:
	case c.IsSet("range") && !ranged:
		err = fmt.Errorf("--range takes two words with .. between them, such as held..hold, not %q", c.String("range"))
	case c.NArg() > 1:
		err = misuse("words", "give one pattern at most")
	case c.IsSet("near"):
		opts.Near = new(q)
		opts.Near.Text, opts.Near.Stopwords = c.String("near"), nil
	default:
		forCollocates := []string{"window", "left", "right", "measure", "within", "join-hyphens"}
		if i := slices.IndexFunc(forCollocates, c.IsSet); i >= 0 {
			err = misuse("words", "--"+forCollocates[i]+" needs --near")
		}
	}
	q.Text = c.Args().First()
	return q, opts, err
}

func words(c *cli.Context, a *wtc.Archive, out *output) error {
	q, opts, err := wordsOptions(c)
	top, topErr := topOf(c)
	if err := cmp.Or(err, topErr); err != nil {
		return err
	}
	if a, err = toSearch(c, a, q.Globs); err != nil {
		return err
	}
	defer watchStdin(c)()
	searched := cmp.Or(opts.Near, &q)
	if opts.Near != nil {
		remark(c, opts.Near.Notice())
	}
	remark(c, wtc.Query{Text: q.Text, Syntax: q.Syntax}.Notice()) // --exact is for the query of --near alone
	if searched.Text != "" {
		if err := explain(c, a, *searched); err != nil {
			return err
		}
	}
	err = printWords(c, a, q, opts, top, out)
	if errors.Is(err, errNotFound) && searched.Text != "" {
		return cmp.Or(remarkOnWithin(c, a, *searched), suggest(c, a, *searched), err)
	}
	return err
}

func printWords(c *cli.Context, a *wtc.Archive, q wtc.Query, opts wtc.CollocateOptions, top int, out *output) error {
	if c.Bool("stats") {
		list, err := a.WordStats(c.Context, q, opts.WordsOptions)
		list = slices.DeleteFunc(list, func(w wtc.WordStats) bool { return w.Count < opts.MinCount })
		return printTable(c, out, present.WordStats(), present.Rows(first(list, top), err))
	}
	if opts.Measure != wtc.Frequency {
		list, err := a.Collocates(c.Context, q, opts)
		if !out.json || err != nil {
			return printTable(c, out, present.Collocates(opts.Measure), present.Rows(first(list, top), err))
		}
		return printAll(present.Rows(first(list, top), nil), func(w wtc.Collocate) error {
			return object(out, struct {
				Score float64 `json:"score"`
				wtc.Collocate
			}{w.Score(opts.Measure), w})
		})
	}
	list, err := a.Words(c.Context, q, opts.WordsOptions)
	rows := present.Rows(first(slices.DeleteFunc(list, func(w wtc.WordCount) bool { return w.Count < opts.MinCount }), top), err)
	if !out.json {
		return printTable(c, out, present.Words(), rows)
	}
	return printAll(rows, func(w wtc.WordCount) error {
		return object(out, struct {
			Count int64  `json:"count"`
			Word  string `json:"word"`
		}{w.Count, w.Word})
	})
}
