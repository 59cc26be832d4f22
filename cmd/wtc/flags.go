package main

import (
	"github.com/urfave/cli/v2"
)

// The functions that make flags take a long name, a line of help, and at most one
// letter. In the help, a word in backquotes is the name of the flag's value.

// switchFlag returns a flag that takes no value.
func switchFlag(name, usage string, letter ...string) cli.Flag {
	return &cli.BoolFlag{Name: name, Aliases: letter, Usage: usage}
}

// textFlag returns a flag that takes a value. Numbers are text flags too, because
// [cli.IntFlag] would read 010 as octal.
func textFlag(name, usage string, letter ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: letter, Usage: usage}
}

// pathFlag returns a text flag whose value a shell completes with file names.
func pathFlag(name, usage string, letter ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: letter, Usage: usage, TakesFile: true}
}

// listFlag returns a flag that may repeat, and keeps each value as it was typed.
func listFlag(name, usage string, letter ...string) *cli.StringSliceFlag {
	return &cli.StringSliceFlag{Name: name, Aliases: letter, Usage: usage, KeepSpace: true}
}

// An enumFlag is a text flag whose value is one of a few words.
type enumFlag struct {
	cli.StringFlag
	choices []string
	bare    string // the value of the flag when it is given alone; "" if it needs one
}

// choiceFlag returns a flag whose value names a row of the table. The command reads
// it with [chosen].
func choiceFlag[T any](name, usage string, table []choice[T]) *enumFlag {
	return &enumFlag{StringFlag: cli.StringFlag{Name: name, Usage: usage}, choices: choiceNames(table)}
}

// helpFlag returns --help, which is also -h unless one of the other flags has that letter.
func helpFlag(others []cli.Flag) cli.Flag {
	if findFlag(others, "-h") != nil {
		return switchFlag("help", "show this help")
	}
	return switchFlag("help", "show this help", "h")
}

// maxThreads is the most threads that --threads can start.
const maxThreads = 1024

func threadsFlag() cli.Flag { return textFlag("threads", "use `N` threads (default: all cores)", "j") }

func jsonFlag() cli.Flag { return switchFlag("json", "print one JSON object a line") }

// recursiveFlag returns a command's --recursive. In grep it is also -r, which users of grep type by habit.
func recursiveFlag(command string) cli.Flag {
	const usage = "with -a FOLDER, also read the archives in its subfolders"
	if command == "grep" {
		return switchFlag("recursive", usage+"; a folder of documents is always searched in full", "r")
	}
	return switchFlag("recursive", usage)
}

// readingFlags returns a command's own flags, followed by the flag that names the archive.
func readingFlags(own ...cli.Flag) []cli.Flag {
	archive := listFlag("archive", "the archive is `FILE`; for reading, -a may repeat, name a folder of them, or be - for standard input (default: $WTC_ARCHIVE, an argument that ends in .wtc, or the only *.wtc here)", "a")
	archive.TakesFile = true
	return append(own, archive)
}
