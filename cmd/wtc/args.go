package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
)

// normalize rewrites a command line as COMMAND --flag=value... -- ARGUMENT...
// The cli package stops reading flags at the first argument, and cannot take
// "-ij2" apart. It also runs a regular expression for each flag that it knows, each
// time it looks for one, so the command is left with only those that are given or
// have a default.
func normalize(args []string, commands []*cli.Command) ([]string, error) {
	at := commandIndex(args, commands)
	if at < 0 {
		if !slices.Contains(args, "--help") && !slices.Contains(args, "-h") {
			return nil, misuse("wtc", "give a command")
		}
		return []string{"--help"}, nil
	}
	if args[at] == "help" {
		return args[at:], nil
	}
	i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(args[at]) })
	if i < 0 {
		return nil, misuse("wtc", fmt.Sprintf("unknown command %q", args[at]))
	}
	command := commands[i]
	flags, arguments, err := splitFlags(slices.Concat(args[:at], args[at+1:]), append(slices.Clip(command.Flags), switchFlag("help", "", "h")))
	if err != nil {
		return nil, misuse(command.Name, err.Error())
	}
	if slices.Contains(flags, "--help") {
		return []string{"help", command.Name}, nil
	}
	command.Flags = slices.DeleteFunc(command.Flags, func(f cli.Flag) bool {
		if f, ok := f.(*cli.StringFlag); ok && f.Value != "" {
			return false
		}
		long, _ := namesOf(f)
		return !slices.ContainsFunc(flags, func(given string) bool {
			name, _, _ := strings.Cut(given[len("--"):], "=")
			return name == long
		})
	})
	return slices.Concat([]string{command.Name}, flags, []string{"--"}, arguments), nil
}

// namesOf is [cli.Flag.Names] without the regular expression.
func namesOf(f cli.Flag) (long string, aliases []string) {
	switch f := f.(type) {
	case *cli.BoolFlag:
		return f.Name, f.Aliases
	case *cli.StringFlag:
		return f.Name, f.Aliases
	case *cli.StringSliceFlag:
		return f.Name, f.Aliases
	default:
		return f.Names()[0], f.Names()[1:]
	}
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// commandIndex returns the index of the first argument that is neither a flag
// nor the value of one, or -1.
func commandIndex(args []string, commands []*cli.Command) int {
	for i := 0; i < len(args); i++ {
		if !isFlag(args[i]) {
			return i
		}
		takes := func(n int, c *cli.Command) bool {
			_, used, _ := readFlag(args[i:], c.Flags)
			return used == n
		}
		// One letter may take a value in one command, and none in the command that follows it.
		if slices.ContainsFunc(commands, func(c *cli.Command) bool { return takes(2, c) }) &&
			!slices.ContainsFunc(commands, func(c *cli.Command) bool { return c.HasName(args[i+1]) && takes(1, c) }) {
			i++
		}
	}
	return -1
}

func splitFlags(args []string, known []cli.Flag) (flags, arguments []string, err error) {
	for len(args) > 0 && args[0] != "--" {
		if !isFlag(args[0]) {
			arguments, args = append(arguments, args[0]), args[1:]
			continue
		}
		read, used, err := readFlag(args, known)
		if err != nil {
			return nil, nil, err
		}
		flags, args = append(flags, read...), args[used:]
	}
	return flags, append(arguments, args[min(1, len(args)):]...), nil
}

// readFlag reads the long flag or the short ones in args[0], and returns them in
// their long forms, with the number of arguments that they used.
func readFlag(args []string, known []cli.Flag) (flags []string, used int, err error) {
	for rest := args[0][1:]; rest != ""; {
		var name, value, typed string
		var attached bool
		if len(flags) == 0 && rest[0] == '-' {
			name, value, attached = strings.Cut(rest[1:], "=")
			typed, rest = "--"+name, ""
		} else {
			_, size := utf8.DecodeRuneInString(rest)
			name, rest = rest[:size], rest[size:]
			typed = "-" + name
		}
		i := slices.IndexFunc(known, func(f cli.Flag) bool {
			long, aliases := namesOf(f)
			return name == long || slices.Contains(aliases, name)
		})
		if i < 0 {
			return nil, 0, fmt.Errorf("unknown flag %s", typed)
		}
		long, _ := namesOf(known[i])
		long = "--" + long
		_, isSwitch := known[i].(*cli.BoolFlag)
		switch {
		case attached:
			return append(flags, long+"="+value), 1, nil
		case isSwitch:
			flags = append(flags, long)
		case rest != "":
			return append(flags, long+"="+strings.TrimPrefix(rest, "=")), 1, nil
		case long == "--color" && (len(args) == 1 || !slices.Contains(colorChoices(), args[1])):
			flags = append(flags, long+"=auto") // its value may be left out, as in grep
		case len(args) > 1:
			return append(flags, long+"="+args[1]), 2, nil
		default:
			return nil, 0, fmt.Errorf("%s needs a value", typed)
		}
	}
	return flags, 1, nil
}
