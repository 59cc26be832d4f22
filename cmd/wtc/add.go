package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func addCommand() *cli.Command {
	return &cli.Command{
		Usage:     "store more files in an archive; one replaces a document of the same name",
		ArgsUsage: "PATH...",
		UsageText: examples("wtc add more.tar.gz", "wtc add --sync --keep-old books/"),
		Flags: readingFlags(append(inputFlags(),
			switchFlag("keep-old", "keep a document of the same name, as NAME.~1~ and so on"),
			switchFlag("sync", "skip files of unchanged size and time, and remove the documents under the given folders whose files are gone"),
			jsonFlag(), quietFlag(),
		)...),
		Action: changing("give the files or folders to add, or - for standard input", wtc.Add, "added %[1]d (replacing %[2]d) to %[3]s"),
	}
}
