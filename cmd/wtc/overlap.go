package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

func overlapCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print how much of each line of a file the archive has, word for word",
		ArgsUsage: "FILE",
		Description: `It prints LONGEST<TAB>COVERED<TAB>WORDS<TAB>LINE: the line's longest run of words
that one document has, how many of its words lie in such a run of at least --min
words, its words in all, and its number. A summary goes to standard error. The
FILE - is standard input.`,
		UsageText: examples("wtc overlap -i phrases.txt", "wtc overlap --min 5 --json --top 10 phrases.txt"),
		Flags: statisticsFlags(settings.Statistics,
			listFlag("text-field", "read JSONL, and take each record's field `NAME`; may be repeated"),
			switchFlag("skip-bad", "leave out the lines from which no text can be read, with a notice and no error"),
			textFlag("min", "count a run of `N` words or more as covering them (default: 8)"),
			textFlag("top", "print only the `N` with the longest runs, the longest first"),
			pathFlag("stopwords", "skip the words of `LIST`, in the file and in the archive: en, or a file"),
		),
		Action: reading(overlap),
	}
}

func overlap(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	least, leastErr := number(c, "min", 1, 8)
	top, topErr := topOf(c)
	if err := cmp.Or(err, leastErr, topErr); err != nil {
		return err
	} else if c.NArg() != 1 {
		return misuse("overlap", "give one file, or - for standard input")
	} else if err := present.NeedText(c.Context, a, q.Globs); err != nil {
		return err
	}
	if a, err = toSearch(c, a, q.Globs); err != nil {
		return err
	}
	// An error from Stats can be ignored here, because Overlap will report the same problem.
	if s, err := a.Stats(); err == nil && s.Archives > 1 && s.Format == 1 {
		remark(c, "in an archive of format 1, a run may end early at a soft hyphen, a ligature or a superscript; wtc compact upgrades an archive")
	}
	texts, badLines, err := readItems(c, c.Args().First())
	if err != nil {
		return err
	}
	var bar progressBar
	overlaps, err := a.Overlap(c.Context, q, list.Texts(texts), wtc.OverlapOptions{Min: least, Progress: bar.passes()})
	bar.clear()
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(overlaps, func(o wtc.Overlap) bool { return o.Words > 0 }) {
		return fmt.Errorf("no item of %s has a word to compare, so nothing was checked", c.Args().First())
	}
	rows := present.OverlapsOf(texts, overlaps)
	summary := present.OverlapSummary(rows, least)
	if top > 0 {
		slices.SortStableFunc(rows, func(a, b present.Overlap) int { return cmp.Compare(b.Longest, a.Longest) })
		rows = first(rows, top)
	}
	for i := 0; out.json && err == nil && i < len(rows); i++ {
		err = rows[i].Locate(a)
	}
	err = cmp.Or(printTable(c, out, present.Overlaps(), present.Rows(rows, err)), out.flush())
	if err != nil && !errors.Is(err, errNotFound) {
		return err
	} else if badLines > 0 {
		summary = fmt.Sprintf("%s; %d bad lines were not checked", summary, badLines)
		if !c.Bool("skip-bad") {
			err = errReported
		}
	}
	notice(summary)
	return err
}

// readItems returns the texts of the file at path. It reports each line from which no text can be read, and
// returns the number of those bad lines.
func readItems(c *cli.Context, path string) (texts []list.Query, badLines int, _ error) {
	in, err := openList(path)
	if err != nil {
		return nil, 0, err
	}
	defer in.Close()
	reader := list.QueryReader{Name: path, TextFields: c.StringSlice("text-field"), KeepEmpty: true}
	var bad []list.Query
	err = reader.Read(in, func(text list.Query) {
		if text.Err == nil {
			texts = append(texts, text)
		} else {
			bad = append(bad, text)
		}
	})
	switch {
	case err != nil:
		return nil, 0, err
	case len(texts) == 0 && len(bad) > 0:
		return nil, 0, fmt.Errorf("no line of %s can be read as an item; line %d: %w", path, bad[0].Line, bad[0].Err)
	case len(texts) == 0:
		return nil, 0, fmt.Errorf("%s has no items, so nothing was checked", path)
	}
	for _, line := range bad {
		if message := fmt.Sprintf("%s:%d: %v", path, line.Line, line.Err); c.Bool("skip-bad") {
			remark(c, message)
		} else {
			notice(message)
		}
	}
	remark(c, reader.Notice())
	return texts, len(bad), nil
}
