package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"github.com/wtc/wtc/internal/storage/store"
)

const about = `wtc is a compressed text archive that is its own search index. It restores every
byte, and counts, locates and shows any word, phrase or fuzzy pattern without
decompressing.

The archive is -a FILE, else $WTC_ARCHIVE, else an argument that ends in .wtc,
else the only *.wtc in the current folder. The exit status is 0 for found or
done, 1 for nothing found, and 2 for an error.`

// rootCommand describes wtc itself, with every command that a user is told of.
func rootCommand() *cli.Command {
	return &cli.Command{
		Usage:       "a compressed text archive that is its own search index",
		Description: about,
		UsageText:   examples("wtc build books/", "wtc count lighthouse", "wtc grep -i -k 1 'in the midle of'", "wtc extract -C restored/"),
		Flags:       rootFlags(),
		Subcommands: append(everyArchiveCommand(), makeCommand(helpCommands(), "completion"), makeCommand(helpCommands(), "help")),
	}
}

func rootFlags() []cli.Flag {
	return []cli.Flag{helpFlag(nil), switchFlag("manual", "print the man page"), switchFlag("version", "print the version")}
}

// rootAction answers a command line that names no command.
func rootAction(c *cli.Context) error {
	switch {
	case c.Bool("help"):
		return printHelp(nil)
	case c.Bool("version"):
		_, err := fmt.Printf("wtc version %s (archive format %d)\n", version, store.Newest)
		return err
	case c.Bool("manual"):
		_, err := fmt.Print(manual())
		return err
	case c.NArg() == 0:
		return misuse("wtc", "give a command")
	}
	typed := c.Args().First()
	problem := fmt.Sprintf("unknown command %q", typed)
	if meant := similarCommand(typed); meant != "" {
		problem += fmt.Sprintf(" (did you mean %s?)", meant)
	}
	return misuse("wtc", problem)
}

// similarCommand returns the first command whose name starts with what was typed. Failing that, it returns the
// command that is the fewest edits from it, up to two. It returns "" if there is none.
func similarCommand(typed string) (similar string) {
	typed, fewest := strings.ToLower(typed), 3
	for _, command := range rootCommand().Subcommands {
		edits := 0
		if !strings.HasPrefix(command.Name, typed) {
			edits = smetrics.WagnerFischer(typed, command.Name, 1, 1, 1)
		}
		if edits < fewest && command.Name != "help" {
			similar, fewest = command.Name, edits
		}
	}
	return similar
}
