package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

func ngramsCommand() *cli.Command {
	return &cli.Command{
		Usage:       "print COUNT<TAB>WORDS for the most frequent sequences of words",
		ArgsUsage:   "[QUERY]",
		Description: "With a query, it counts only the sequences that contain a match.",
		UsageText:   examples("wtc ngrams -n 3 -i --top 20", "wtc ngrams -n 4 --top 10 sea"),
		Flags: statisticsFlags(settings.Statistics|settings.Patterns,
			textFlag("length", "count sequences of `N` words (default: 2)", "n"),
			textFlag("top", "print only the `N` most frequent, which is quicker"),
			pathFlag("stopwords", "leave out the sequences that have a word of `LIST`: en, or a file"),
		),
		Action: reading(ngrams),
	}
}

func ngrams(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	n, lengthErr := number(c, "length", 1, 0)
	top, topErr := topOf(c)
	if err := cmp.Or(err, lengthErr, topErr); err != nil {
		return err
	} else if c.NArg() > 1 {
		return misuse("ngrams", "give one query at most, in quotes if it is a phrase")
	}
	if a, err = toSearch(c, a, q.Globs); err != nil {
		return err
	}
	defer watchStdin(c)()
	q.Text = c.Args().First()
	remark(c, wtc.Query{Text: q.Text, Syntax: q.Syntax}.Notice())
	var bar progressBar
	defer bar.clear()
	return printTable(c, out, present.NGrams(), func(yield func(wtc.NGram, error) bool) {
		for gram, err := range a.NGrams(c.Context, q, wtc.NGramOptions{N: n, Top: top, Progress: bar.passes()}) {
			bar.clear()
			bar.hidden = out.Terminal
			if !yield(gram, err) {
				return
			}
		}
	})
}
