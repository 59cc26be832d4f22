package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/ui/list"
)

func rmCommand() *cli.Command {
	return &cli.Command{
		Usage:     "remove documents, or folders of them; compact then erases their bytes",
		ArgsUsage: "NAME...",
		Description: `It removes the documents that meet all the conditions: the names, -g and --older-than. The NAME -
stands for the names on standard input, one a line. -a may name a folder of archives.`,
		UsageText: examples("wtc rm books/sea.txt", "wtc rm --dry-run -g '*.log' --older-than 90d"),
		Flags: readingFlags(
			listFlag("glob", "remove only documents that match `GLOB`, or with ! before it those that do not", "g"),
			textFlag("older-than", "remove only documents that were last modified over `AGE` ago, such as 90d or 12h"),
			switchFlag("force", "go on even if that is every document, or if a glob with ! excludes none"),
			switchFlag("recursive", "with -a FOLDER, also change the archives in its subfolders; a folder of documents is always removed in full"),
			dryRunFlag(), jsonFlag(), quietFlag(),
		),
		Action: rm,
	}
}

func rm(c *cli.Context) error {
	choice, err := choiceOf(c)
	if err != nil {
		return err
	}
	return withArchives(c, func(paths []string, out *output) error {
		return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
			done, err := wtc.RemoveChosen(ctx, paths, choice, opts)
			where := strings.Join(paths, ", ")
			return changed(where, done, fmt.Sprintf("removed %d from %s", done.Removed, where)), err
		})
	})
}

// choiceOf reads which documents rm is to remove.
func choiceOf(c *cli.Context) (wtc.Filter, error) {
	choice := wtc.Filter{Names: c.Args().Slice(), Globs: c.StringSlice("glob")}
	if c.IsSet("older-than") {
		age, ok := units.ParseAge(c.String("older-than"))
		if !ok {
			return choice, fmt.Errorf("--older-than takes a number and one of the units s, m (minutes), h, d, w and y, as in 90d, not %q", c.String("older-than"))
		}
		choice.ModifiedBefore = time.Now().Add(-age)
	} else if len(choice.Names)+len(choice.Globs) == 0 {
		return choice, misuse("rm", "give the names of the documents to remove, -g or --older-than")
	}
	if !slices.Contains(choice.Names, "-") {
		return choice, nil
	}
	choice.Names = slices.DeleteFunc(choice.Names, func(name string) bool { return name == "-" })
	lines := list.Scanner(os.Stdin)
	for lines.Scan() {
		if lines.Text() != "" {
			choice.Names = append(choice.Names, lines.Text())
		}
	}
	if err := lines.Err(); err != nil {
		return choice, fmt.Errorf("reading standard input: %w", err)
	} else if len(choice.Names) == 0 { // the other conditions must not apply to all documents
		remarkUnlessQuiet(c, "standard input has no names")
		return wtc.Filter{}, nil
	}
	return choice, nil
}
