package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// This file answers questions about a flag, for reading a command line, for help
// and for completion.

// namesOf is [cli.Flag.Names] without its regular expression, which slows start-up.
func namesOf(flag cli.Flag) (long string, aliases []string) {
	switch flag := flag.(type) {
	case *cli.BoolFlag:
		return flag.Name, flag.Aliases
	case *cli.StringFlag:
		return flag.Name, flag.Aliases
	case *cli.StringSliceFlag:
		return flag.Name, flag.Aliases
	case *enumFlag:
		return flag.Name, flag.Aliases
	default:
		return flag.Names()[0], flag.Names()[1:]
	}
}

func longName(flag cli.Flag) string {
	long, _ := namesOf(flag)
	return long
}

// letterOf returns a flag's short name, or "" if it has none.
func letterOf(flag cli.Flag) string {
	_, aliases := namesOf(flag)
	if len(aliases) > 0 && len(aliases[0]) == 1 {
		return aliases[0]
	}
	return ""
}

// findFlag returns the flag that is typed as -x or as --name, or nil.
func findFlag(flags []cli.Flag, typed string) cli.Flag {
	name, isLong := strings.CutPrefix(typed[1:], "-")
	if isLong == (len(name) == 1) {
		return nil // a letter takes one dash, and a word two
	}
	for _, flag := range flags {
		long, aliases := namesOf(flag)
		if name == long || slices.Contains(aliases, name) {
			return flag
		}
	}
	return nil
}

// spelling returns a flag's names as the help gives them: "-k, --errors", or "--slop".
func spelling(flag cli.Flag) string {
	if letter := letterOf(flag); letter != "" {
		return "-" + letter + ", --" + longName(flag)
	}
	return "--" + longName(flag)
}

// usageOf returns the name of a flag's value, if it takes one, and its line of help.
func usageOf(flag cli.Flag) (valueName, usage string) {
	if documented, ok := flag.(cli.DocGenerationFlag); ok {
		usage = documented.GetUsage()
	}
	before, rest, _ := strings.Cut(usage, "`")
	valueName, after, _ := strings.Cut(rest, "`")
	return valueName, before + valueName + after
}

func isSwitch(flag cli.Flag) bool {
	_, ok := flag.(*cli.BoolFlag)
	return ok
}

// choicesOf returns the values that a flag allows, or nil if it has no such list.
func choicesOf(flag cli.Flag) []string {
	if enum, ok := flag.(*enumFlag); ok {
		return enum.choices
	}
	return nil
}

// bareValue returns the value that a flag has when none follows it, or "" if it needs one.
func bareValue(flag cli.Flag) string {
	if enum, ok := flag.(*enumFlag); ok {
		return enum.bare
	}
	return ""
}

func takesPath(flag cli.Flag) bool {
	switch flag := flag.(type) {
	case *cli.StringFlag:
		return flag.TakesFile
	case *cli.StringSliceFlag:
		return flag.TakesFile
	default:
		return false
	}
}
