package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func addCommand() *cli.Command {
	return &cli.Command{
		Usage:     "store more files in an archive; one replaces a document of the same name",
		ArgsUsage: "PATH...",
		UsageText: examples("wtc add more.tar.gz"),
		Flags:     readingFlags(append(inputFlags(), jsonFlag())...),
		Action:    changing("give the files or folders to add, or - for standard input", wtc.Add, "added %[1]d (replacing %[2]d) to %[3]s"),
	}
}
