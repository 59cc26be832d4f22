package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// A commandMaker makes the command of one name, when that command is needed.
//
// In the command, Usage is a summary of one line, Description has any further
// paragraphs, and UsageText has the examples, one a line.
type commandMaker struct {
	name string
	make func() *cli.Command
}

// A commandGroup is the commands for one task, which the help lists under a title.
type commandGroup struct {
	title  string
	makers []commandMaker
}

// archiveCommands lists the commands that work on archives, in the order of the help.
func archiveCommands() []commandGroup {
	return []commandGroup{
		{"Make and change an archive", []commandMaker{
			{"build", buildCommand},
			{"add", addCommand},
			{"rm", rmCommand},
			{"compact", compactCommand},
			{"merge", mergeCommand},
		}},
		{"In place of gzip", []commandMaker{
			{"compress", compressCommand},
			{"decompress", decompressCommand},
		}},
		{"Search", []commandMaker{
			{"grep", grepCommand},
			{"rg", rgCommand},
			{"search", searchCommand},
			{"count", countCommand},
			{"locate", locateCommand},
			{"snippet", snippetCommand},
			{"serve", serveCommand},
		}},
		{"Study a corpus or a data set", []commandMaker{
			{"kwic", kwicCommand},
			{"words", wordsCommand},
			{"ngrams", ngramsCommand},
			{"keywords", keywordsCommand},
			{"overlap", overlapCommand},
		}},
		{"Restore and inspect", []commandMaker{
			{"cat", catCommand},
			{"extract", extractCommand},
			{"ls", lsCommand},
			{"stats", statsCommand},
			{"verify", verifyCommand},
		}},
	}
}

// helpCommands lists the commands that explain the others, to a user or to a shell.
func helpCommands() []commandMaker {
	return []commandMaker{{"completion", completionCommand}, {"help", helpCommand}, {"__complete", completeCommand}}
}

// archiveCommand returns the archive command of that name, or nil. It adds the flags
// that all such commands take.
func archiveCommand(name string) *cli.Command {
	for _, group := range archiveCommands() {
		if command := makeCommand(group.makers, name); command != nil {
			command.Category = group.title
			return withSharedFlags(command)
		}
	}
	return nil
}

func withSharedFlags(command *cli.Command) *cli.Command {
	if onlyReads(command) {
		command.Flags = append(command.Flags, recursiveFlag(command.Name))
	}
	command.Flags = append(command.Flags, threadsFlag(), switchFlag("quiet-notices", "do not say what is skipped, guessed or replaced"), helpFlag(command.Flags))
	return command
}

// onlyReads reports whether a command takes -a, and leaves the archives as they are.
func onlyReads(command *cli.Command) bool {
	return !changesArchive(command.Name) && findFlag(command.Flags, "--archive") != nil
}

func changesArchive(command string) bool {
	return slices.Contains([]string{"add", "rm", "compact"}, command)
}

// makeCommand returns the command of that name among makers, or nil.
func makeCommand(makers []commandMaker, name string) *cli.Command {
	for _, maker := range makers {
		if maker.name == name {
			command := maker.make()
			command.Name = name
			return command
		}
	}
	return nil
}

// everyArchiveCommand makes all the archiveCommands. That takes time, so it is only for help, the man page,
// completion and the error for an unknown command.
func everyArchiveCommand() []*cli.Command {
	var all []*cli.Command
	for _, group := range archiveCommands() {
		for _, maker := range group.makers {
			all = append(all, archiveCommand(maker.name))
		}
	}
	return all
}

func examples(lines ...string) string { return strings.Join(lines, "\n") }
