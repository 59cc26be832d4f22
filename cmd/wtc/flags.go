package main

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

const maxThreads = 1024

// A flag is a switch, or takes text. Numbers are read from that, since the pflag package's
// own would take "010" for octal.
type flag struct {
	name, letter, usage string
	kind                flagKind
	choices             []string
}

type flagKind uint8

const (
	isSwitch flagKind = iota
	takesText
	takesList // it may repeat
)

func switchFlag(name, usage string, letter ...string) flag {
	return flag{name: name, letter: cmp.Or(letter...), usage: usage}
}

func textFlag(name, usage string, letter ...string) flag {
	return flag{name: name, letter: cmp.Or(letter...), usage: usage, kind: takesText}
}

func listFlag(name, usage string, letter ...string) flag {
	return flag{name: name, letter: cmp.Or(letter...), usage: usage, kind: takesList}
}

func choiceFlag(name, usage string, choices ...string) flag {
	return flag{name: name, usage: usage, kind: takesText, choices: choices}
}

// declare adds a command's flags to a set, with those that all have.
func declare(set *pflag.FlagSet, flags []flag) {
	set.SortFlags = false
	set.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "colour", "color", 1))
	})
	help := switchFlag("help", "show this help", "h")
	if slices.ContainsFunc(flags, func(f flag) bool { return f.letter == help.letter }) {
		help.letter = ""
	}
	for _, some := range [][]flag{flags, {textFlag("threads", "use `N` threads (default: all cores)", "j"), help}} {
		for _, f := range some {
			switch f.kind {
			case isSwitch:
				set.BoolP(f.name, f.letter, false, f.usage)
			case takesText:
				set.StringP(f.name, f.letter, "", f.usage)
			case takesList:
				set.StringArrayP(f.name, f.letter, nil, f.usage)
			}
		}
	}
}

// text returns a flag's value, or "" if the command has no such flag.
func (c *call) text(name string) string {
	if f := c.Lookup(name); f != nil {
		return f.Value.String()
	}
	return ""
}

func (c *call) on(name string) bool { return c.text(name) == "true" }

func (c *call) texts(name string) []string {
	if !c.Changed(name) {
		return nil
	}
	list, _ := c.Lookup(name).Value.(pflag.SliceValue)
	return list.GetSlice()
}

func setThreads(c *call) error {
	n, err := number(c, "threads", 0, 0)
	if n > 0 {
		runtime.GOMAXPROCS(min(n, maxThreads))
	}
	return err
}

func jsonFlag() flag { return switchFlag("json", "print one JSON object a line") }

// readingFlags are the flags of a command that reads or changes an archive, then its own.
func readingFlags(own ...flag) []flag {
	return append(own, listFlag("archive", "the archive is `FILE`; for reading, -a may repeat or name a folder of them (default: $WTC_ARCHIVE, or the only *.wtc here)", "a"))
}
