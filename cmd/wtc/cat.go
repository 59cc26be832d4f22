package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func catCommand() *cli.Command {
	return &cli.Command{
		Name:      "cat",
		Usage:     "print the original bytes of documents, by default all",
		ArgsUsage: "[NAME...]",
		Flags:     readingFlags(),
		Action: reading(func(c *cli.Context, a *wtc.Archive, out *output) error {
			return a.Cat(c.Context, out, c.Args().Slice()...)
		}),
	}
}
