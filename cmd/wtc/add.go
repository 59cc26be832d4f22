package main

import (
	"github.com/wtc/wtc"
)

func addCommand() command {
	return command{
		summary:   "store more files in an archive; one replaces a document of the same name",
		arguments: "PATH...",
		examples:  []string{"wtc add more.tar.gz"},
		flags:     readingFlags(append(inputFlags(), jsonFlag())...),
		action:    changing("give the files or folders to add, or - for standard input", wtc.Add, "added %[1]d (replacing %[2]d) to %[3]s"),
	}
}
