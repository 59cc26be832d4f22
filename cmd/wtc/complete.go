package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// completeCommand is what the scripts in completions/ call. Its arguments are the
// words typed after "wtc", ending with the one under the cursor, which may be empty.
// It only reads those words, and never runs the command that they name.
//
//	$ wtc __complete -- build --coder=sc
//	words
//	--coder=
//	scdc
//
// The first line is "files" if the shell should offer file names, or else "words".
// The second is the start of the last word that stays as it is. Each further line can
// follow that start, and may have a description after a tab. Only the scripts rely on
// this form, so it may change with them.
func completeCommand() *cli.Command {
	return &cli.Command{
		Hidden: true,
		Flags:  []cli.Flag{noDescriptionsFlag()},
		Action: func(c *cli.Context) error {
			words, current := c.Args().Slice(), ""
			if last := len(words) - 1; last >= 0 {
				words, current = words[:last], words[last]
			}
			return complete(words, current).print(current, !c.Bool("no-descriptions"))
		},
	}
}

// An offer is what a shell may put at one place on a command line.
type offer struct {
	files      bool
	prefix     string // the start of the word, such as --coder=, if the value is joined to its flag
	candidates []candidate
}

type candidate struct{ word, description string }

// print writes the offer, with the candidates that agree with what is typed so far.
func (o offer) print(current string, describe bool) error {
	lines := []string{"words", o.prefix}
	if o.files {
		lines[0] = "files"
	}
	for _, c := range o.candidates {
		if !strings.HasPrefix(o.prefix+c.word, current) {
			continue
		}
		line := c.word
		if describe && c.description != "" {
			line += "\t" + c.description
		}
		lines = append(lines, line)
	}
	_, err := fmt.Println(strings.Join(lines, "\n"))
	return err
}

// complete returns the offer for the word current, which comes after words.
func complete(words []string, current string) offer {
	command, known, rest := commandSoFar(words)
	waiting, flagsEnded := stateAfter(rest, known)
	switch {
	case waiting != nil && (bareValue(waiting) == "" || !strings.HasPrefix(current, "-")):
		return offerValues(waiting, "")
	case flagsEnded || !strings.HasPrefix(current, "-"):
		return offerArguments(command, rest)
	}
	if flag, prefix := attachedValue(current, known); flag != nil {
		return offerValues(flag, prefix)
	}
	return offerFlags(command.Flags)
}

// commandSoFar returns the command that words name, the flags that may be on the line,
// and the words after the command. Until a command is named, it returns wtc itself,
// and the flags may be those of any command.
func commandSoFar(words []string) (command *cli.Command, known []cli.Flag, rest []string) {
	command, rest = rootCommand(), words
	for len(rest) > 0 && command.Command(rest[0]) != nil {
		command, rest = command.Command(rest[0]), rest[1:]
	}
	if command.Name != "" {
		return command, command.Flags, rest
	}
	// A half-typed line may well have a mistake, so the error is of no interest.
	if line, after, _ := readUpToCommand(words); len(line.path) > 0 {
		return line.command(), line.command().Flags, after
	}
	for _, sub := range command.Subcommands {
		known = append(known, sub.Flags...)
	}
	return command, known, words
}

// stateAfter returns the flag that words leave waiting for its value, if any, and
// whether -- has ended the flags. It passes over flags that are wrong.
func stateAfter(words []string, known []cli.Flag) (waiting cli.Flag, flagsEnded bool) {
	for len(words) > 0 {
		if words[0] == "--" {
			return nil, true
		}
		if !isFlag(words[0]) {
			words = words[1:]
			continue
		}
		_, used, err := readFlagWord(words, known)
		if missing, ok := errors.AsType[missingValueError](err); ok {
			return missing.flag, false
		}
		if flag := findFlag(known, words[0]); len(words) == 1 && bareValue(flag) != "" {
			return flag, false
		}
		words = words[max(used, 1):]
	}
	return nil, false
}

// attachedValue recognises a word that has reached a flag's value, such as --coder=sc
// or -ianovels. It returns that flag and the part before the value, or else nil.
func attachedValue(word string, known []cli.Flag) (flag cli.Flag, prefix string) {
	if strings.HasPrefix(word, "--") {
		typed, _, attached := strings.Cut(word, "=")
		if !attached {
			return nil, ""
		}
		return findFlag(known, typed), typed + "="
	}
	for i := 1; i < len(word)-1; i++ {
		flag = findFlag(known, "-"+word[i:i+1])
		switch {
		case flag == nil:
			return nil, ""
		case word[i+1] == '=':
			return flag, word[:i+2]
		case !isSwitch(flag):
			return flag, word[:i+1]
		}
	}
	return nil, ""
}

func offerValues(flag cli.Flag, prefix string) offer {
	o := offer{files: takesPath(flag), prefix: prefix}
	for _, word := range choicesOf(flag) {
		o.candidates = append(o.candidates, candidate{word: word})
	}
	return o
}

func offerFlags(flags []cli.Flag) offer {
	var o offer
	for _, flag := range flags {
		_, usage := usageOf(flag)
		o.candidates = append(o.candidates, candidate{"--" + longName(flag), usage})
		if letter := letterOf(flag); letter != "" {
			o.candidates = append(o.candidates, candidate{"-" + letter, usage})
		}
	}
	return o
}

// offerArguments returns the offer for an argument of a command. earlier holds the words between the command's
// name and that argument.
func offerArguments(command *cli.Command, earlier []string) offer {
	if command.Name == "help" {
		topic, err := commandAt(earlier)
		if err != nil {
			return offer{}
		}
		return offerCommands(topic.Subcommands)
	}
	if len(command.Subcommands) > 0 {
		return offerCommands(command.Subcommands)
	}
	return offer{files: strings.Contains(command.ArgsUsage, "PATH") || strings.Contains(command.ArgsUsage, "ARCHIVE")}
}

func offerCommands(commands []*cli.Command) offer {
	var o offer
	for _, command := range commands {
		o.candidates = append(o.candidates, candidate{command.Name, command.Usage})
	}
	return o
}
