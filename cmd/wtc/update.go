package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func addCommand() *cli.Command {
	return &cli.Command{
		Name:      "add",
		Usage:     "store more files in an archive; one replaces a document of the same name",
		ArgsUsage: "PATH...",
		Flags:     readingFlags(append(inputFlags(), jsonFlag())...),
		Action:    changing("give the files or folders to add, or - for standard input", wtc.Add, "added %[1]d (replacing %[2]d) to %[3]s"),
	}
}

func rmCommand() *cli.Command {
	return &cli.Command{
		Name:      "rm",
		Usage:     "remove documents, or folders of them; compact then erases their bytes",
		ArgsUsage: "NAME...",
		Flags:     readingFlags(jsonFlag()),
		Action:    changing("give the names of the documents to remove", wtc.Remove, "removed %[2]d from %[3]s"),
	}
}

// changing returns the action of add or rm. The headline is a format for the numbers
// added and removed, and the archive.
func changing(usage string, change func(context.Context, string, []string, wtc.WriteOptions) (wtc.Change, error), headline string) cli.ActionFunc {
	return func(c *cli.Context) error {
		if c.NArg() == 0 {
			return misuse(c.Command.Name, usage)
		}
		return withArchive(c, func(path string, out *output) error {
			return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
				done, err := change(ctx, path, c.Args().Slice(), opts)
				return written{path, done.Summary, &done.Added, &done.Removed, fmt.Sprintf(headline, done.Added, done.Removed, path)}, err
			})
		})
	}
}

func compactCommand() *cli.Command {
	return &cli.Command{
		Name:   "compact",
		Usage:  "rewrite an archive as a fresh build would be, in the same form or another",
		Flags:  readingFlags(append(formFlags(), jsonFlag())...),
		Action: compact,
	}
}

func compact(c *cli.Context) error {
	if err := noArguments(c); err != nil {
		return err
	}
	return withArchive(c, func(path string, out *output) error {
		return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
			summary, err := wtc.Compact(ctx, path, opts)
			return written{Archive: path, Summary: summary, headline: "compacted " + path}, err
		})
	})
}

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "make one archive of several, by default in the form of the first",
		ArgsUsage: "-o FILE ARCHIVE...",
		Flags: append([]cli.Flag{textFlag("output", "write `FILE`", "o"), switchFlag("force", "replace the output if it exists")},
			append(formFlags(), jsonFlag())...),
		Action: merge,
	}
}

func merge(c *cli.Context) error {
	path := c.String("output")
	if path == "" || c.NArg() == 0 {
		return misuse("merge", "give -o FILE and the archives to merge")
	}
	return writing(c, newOutput(c), func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
		summary, err := wtc.Merge(ctx, path, c.Args().Slice(), opts)
		return written{Archive: path, Summary: summary, headline: "wrote " + path}, err
	})
}
