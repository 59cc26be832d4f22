package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func mergeCommand() *cli.Command {
	return &cli.Command{
		Usage:     "make one archive of several, by default with the settings of the first",
		ArgsUsage: "-o FILE ARCHIVE...",
		UsageText: examples("wtc merge -o all.wtc shards/*.wtc", "wtc merge --keep-old -o days.wtc shards/"),
		Flags: append([]cli.Flag{pathFlag("output", "write `FILE`, or - for standard output", "o"), switchFlag("force", "replace the output if it exists")},
			append(formFlags(), keepOldFlag(), switchFlag("recursive", "with a folder, also take the archives in its subfolders"), dryRunFlag(), jsonFlag(), quietFlag())...),
		Action: merge,
	}
}

func merge(c *cli.Context) error {
	path := c.String("output")
	if path == "" || c.NArg() == 0 {
		return misuse("merge", "give -o FILE and the archives to merge")
	}
	release, err := copyPiped(c, c.Args().Slice())
	if err != nil {
		return err
	}
	defer release()
	archives := withSubfolders(c, c.Args().Slice()...)
	return writing(c, newOutput(c), func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
		summary, err := wtc.Merge(ctx, path, archives, opts)
		return written{Archive: path, Summary: summary, headline: wrote(path)}, err
	})
}
