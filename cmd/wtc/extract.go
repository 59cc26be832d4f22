package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func extractCommand() *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "restore documents as files, by default all",
		ArgsUsage: "[NAME...]",
		Flags: readingFlags(
			&cli.StringFlag{Name: "into", Aliases: []string{"C"}, Value: ".", Usage: "restore them under `DIR`"},
			switchFlag("force", "replace files that exist"),
		),
		Action: reading(extract),
	}
}

func extract(c *cli.Context, a *wtc.Archive, _ *output) error {
	ctx, stop := interruptible(c.Context)
	defer stop()
	return suggestForce(a.Extract(ctx, c.String("into"), wtc.ExtractOptions{Names: c.Args().Slice(), Force: c.Bool("force")}))
}
