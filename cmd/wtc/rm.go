package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func rmCommand() *cli.Command {
	return &cli.Command{
		Usage:     "remove documents, or folders of them; compact then erases their bytes",
		ArgsUsage: "NAME...",
		UsageText: examples("wtc rm books/sea.txt"),
		Flags:     readingFlags(jsonFlag(), quietFlag()),
		Action:    changing("give the names of the documents to remove", wtc.Remove, "removed %[2]d from %[3]s"),
	}
}
