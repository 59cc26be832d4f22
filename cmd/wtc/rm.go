package main

import (
	"github.com/wtc/wtc"
)

func rmCommand() command {
	return command{
		summary:   "remove documents, or folders of them; compact then erases their bytes",
		arguments: "NAME...",
		examples:  []string{"wtc rm books/sea.txt"},
		flags:     readingFlags(jsonFlag()),
		action:    changing("give the names of the documents to remove", wtc.Remove, "removed %[2]d from %[3]s"),
	}
}
