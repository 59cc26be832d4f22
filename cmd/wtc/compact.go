package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func compactCommand() *cli.Command {
	return &cli.Command{
		Usage:     "rewrite an archive to reclaim its unused space, or to change its settings",
		UsageText: examples("wtc compact", "wtc compact --directory 0"),
		Flags:     readingFlags(append(formFlags(), jsonFlag(), quietFlag())...),
		Action:    compact,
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
