package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

func keywordsCommand() *cli.Command {
	return &cli.Command{
		Usage: "print SCORE<TAB>COUNT<TAB>OTHER<TAB>WORD for the words that are typical of some documents",
		Description: `It compares the documents that -g picks with the rest, or with another archive.
SCORE is the log-likelihood, and OTHER the word's count in the others.`,
		UsageText: examples("wtc keywords -g '*sea*' -i --top 20"),
		Flags: statisticsFlags(settings.Statistics,
			pathFlag("reference", "compare with the `ARCHIVE`, or a folder of them"),
			textFlag("top", "print only the `N` with the highest scores"),
			pathFlag("stopwords", "leave out the words of `LIST`: en, or a file"),
		),
		Action: reading(keywords),
	}
}

func keywords(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	top, topErr := topOf(c)
	if err := cmp.Or(err, topErr, noArguments(c)); err != nil {
		return err
	}
	var opts wtc.KeywordOptions
	if c.IsSet("reference") {
		opts.Reference, err = wtc.Open(withSubfolders(c, c.String("reference"))...) // the end of the process closes it
		if err != nil {
			return fmt.Errorf("opening the reference: %w", err)
		}
	} else if len(q.Globs) == 0 && !c.IsSet("since") && !c.IsSet("until") {
		return misuse("keywords", "pick some documents with -g, or a span of time with --since and --until, or give --reference")
	}
	if a, err = toSearch(c, a, q.Globs); err != nil {
		return err
	}
	defer watchStdin(c)()
	collectLess()
	list, err := a.Keywords(c.Context, q, opts)
	return printTable(c, out, present.Keywords(), present.Rows(first(list, top), err))
}
