package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc/internal/base/terminal"
)

// A commandLine is what the user typed, sorted into command, flags and arguments.
//
// The cli package reads flags only between the command and its first argument, and
// cannot take -ij2 apart. So it is handed the line in a normal form:
//
//	wtc -a x.wtc count sea -ij2
//	wtc count --archive=x.wtc --ignore-case=true --threads=2 -- sea
type commandLine struct {
	path      []*cli.Command // the command and any subcommand; empty for wtc itself
	settings  []setting
	arguments []string
}

// readLine finds the command in args, and sorts the other words. The command is the
// first word that names one and has only that command's flags before it.
func readLine(args []string) (commandLine, error) {
	if len(args) > 0 {
		if command := makeCommand(helpCommands(), args[0]); command != nil {
			return readHelpLine(command, args[1:])
		}
	}
	line, rest, err := readUpToCommand(args)
	if err != nil {
		return line, err
	}
	if len(line.path) == 0 {
		return readRootLine(args)
	}
	if err := line.read(rest, line.command().Flags); err != nil {
		return line, badFlag(line.command().Name, err, args)
	}
	return line, nil
}

// badFlag returns the error for a flag that a command cannot read. If wtc grep was given a flag that only wtc rg
// has, the error gives the command line for wtc rg. An unknown flag of wtc rg is called "not supported", since
// ripgrep itself may have that flag.
func badFlag(command string, err error, args []string) error {
	unknown, isUnknown := errors.AsType[unknownFlagError](err)
	switch {
	case isUnknown && command == "grep" && unknown.typed != "--version" && unknown.typed != "-V" && findFlag(rgCommand().Flags, unknown.typed) != nil:
		words := slices.Clone(args)
		words[slices.Index(words, "grep")] = "rg"
		return fmt.Errorf("wtc grep has no flag %s, but wtc rg has; run: wtc %s", unknown.typed, terminal.CommandLine(words...))
	case isUnknown && command == "rg":
		return misuse(command, "the flag "+unknown.typed+" is not supported")
	default:
		return misuse(command, err.Error())
	}
}

// readUpToCommand reads args as far as the name of one of the archiveCommands, and returns the words after that
// name. If it finds no command, the line's path is empty. The error is then the first mistake, if any, in the
// flags before a word that names a command.
func readUpToCommand(args []string) (_ commandLine, rest []string, firstErr error) {
	for at, word := range args {
		command := archiveCommand(word)
		if command == nil {
			continue
		}
		line := commandLine{path: []*cli.Command{command}}
		err := line.read(args[:at], command.Flags)
		if err == nil && len(line.arguments) == 0 {
			return line, args[at+1:], nil
		}
		if err != nil && firstErr == nil {
			firstErr = misuse(command.Name, err.Error())
		}
	}
	return commandLine{}, nil, firstErr
}

// readHelpLine reads the words after one of the helpCommands.
func readHelpLine(command *cli.Command, args []string) (commandLine, error) {
	line := commandLine{path: []*cli.Command{command}}
	if len(args) > 0 && command.Command(args[0]) != nil {
		line.path = append(line.path, command.Command(args[0]))
		args = args[1:]
	}
	err := line.read(args, line.command().Flags)
	if unknown, ok := errors.AsType[unknownFlagError](err); ok {
		return line, misuse("wtc", unknown.detailed())
	}
	if err != nil {
		return line, misuse("wtc", err.Error())
	}
	return line, nil
}

// readRootLine reads a line in which none of the archiveCommands was found. The mistake to report is then the
// missing or unknown command. So a flag that wtc itself does not have is passed over, along with a next word that
// could be the flag's value.
func readRootLine(args []string) (commandLine, error) {
	var line commandLine
	named := false // whether a word has been taken for the name of the command
	for at := 0; at < len(args); at++ {
		word := args[at]
		switch {
		case word == "--":
			line.arguments = append(line.arguments, args[at+1:]...)
			return line, nil
		case isFlag(word):
			settings, _, err := readFlagWord(args[at:], rootFlags())
			line.settings = append(line.settings, settings...)
			_, unknown := errors.AsType[unknownFlagError](err)
			if err != nil && !unknown {
				return line, misuse("wtc", err.Error())
			}
			if unknown && !strings.Contains(word, "=") && at+1 < len(args) && couldBeValue(args[at+1]) {
				at++
			}
		case !named && archiveCommand(word) != nil:
			return line, misuse("wtc", "only its flags may come before "+word)
		case !named && makeCommand(helpCommands(), word) != nil:
			return readHelpLine(makeCommand(helpCommands(), word), slices.Concat(args[at+1:], args[:at]))
		default:
			line.arguments = append(line.arguments, word)
			named = named || word != "" && word != "-"
		}
	}
	return line, nil
}

// couldBeValue reports whether a word after an unknown flag looks like that flag's value.
func couldBeValue(word string) bool {
	return !strings.HasPrefix(word, "-") && archiveCommand(word) == nil
}

// read adds words to the line, as settings of the known flags or as arguments.
func (l *commandLine) read(words []string, known []cli.Flag) error {
	for len(words) > 0 {
		switch {
		case words[0] == "--":
			l.arguments = append(l.arguments, words[1:]...)
			return nil
		case isFlag(words[0]):
			settings, used, err := readFlagWord(words, known)
			if err != nil {
				return err
			}
			l.settings = append(l.settings, settings...)
			words = words[used:]
		default:
			l.arguments = append(l.arguments, words[0])
			words = words[1:]
		}
	}
	return nil
}

// command returns the command that the line runs. The path must not be empty.
func (l *commandLine) command() *cli.Command { return l.path[len(l.path)-1] }

// names returns the names of the command and of any subcommand.
func (l *commandLine) names() []string {
	var names []string
	for _, command := range l.path {
		names = append(names, command.Name)
	}
	return names
}

// normalized returns the line in its normal form, starting with the program's name.
func (l *commandLine) normalized() []string {
	words := append([]string{"wtc"}, l.names()...)
	for _, s := range l.settings {
		words = append(words, "--"+longName(s.flag)+"="+s.value)
	}
	return append(append(words, "--"), l.arguments...)
}

// givenFlags returns each flag that the line sets, once. The cli package needs no
// others: it reports a flag that it does not know as unset, and would run a regular
// expression on every name that it does know, each time it looks for one.
func (l *commandLine) givenFlags() []cli.Flag {
	var flags []cli.Flag
	for _, s := range l.settings {
		if slices.Contains(flags, s.flag) {
			continue
		}
		if repeated, ok := s.flag.(*cli.StringSliceFlag); ok {
			// The cli package copies a list to its aliases by way of JSON, which would
			// spoil a path that is not UTF-8. The normal form uses no alias.
			repeated.Aliases = nil
		}
		flags = append(flags, s.flag)
	}
	return flags
}
