package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

const maxThreads = 1024

// numberFlag is a string flag, since the cli package's own read "010" as octal.
func numberFlag(name, usage string, aliases ...string) cli.Flag {
	return textFlag(name, usage, aliases...)
}

func textFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: aliases, Usage: usage}
}

func switchFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.BoolFlag{Name: name, Aliases: aliases, Usage: usage, DisableDefaultText: true}
}

// number returns the value of a numberFlag, which must be at least least.
func number(c *cli.Context, name string, least, fallback int) (int, error) {
	if !c.IsSet(name) {
		return fallback, nil
	}
	n, err := strconv.Atoi(c.String(name))
	if err != nil || n < least {
		return 0, fmt.Errorf("--%s takes a whole number from %d, not %q", name, least, c.String(name))
	}
	return n, nil
}

// numbers reads several numberFlags, and keeps the first error.
type numbers struct {
	c   *cli.Context
	err error
}

func (n *numbers) get(name string, least, fallback int) int {
	value, err := number(n.c, name, least, fallback)
	n.err = cmp.Or(n.err, err)
	return value
}

// choice returns the place among names of a textFlag's value, or 0 if it is not given.
func choice(c *cli.Context, flag string, names ...string) (int, error) {
	if !c.IsSet(flag) {
		return 0, nil
	}
	i, last := slices.Index(names, c.String(flag)), len(names)-1
	if i < 0 {
		return 0, fmt.Errorf("--%s takes %s or %s, not %q", flag, strings.Join(names[:last], ", "), names[last], c.String(flag))
	}
	return i, nil
}

// exclusive returns an error if two of the named flags are given.
func exclusive(c *cli.Context, names ...string) error {
	given := slices.DeleteFunc(names, func(name string) bool { return !c.IsSet(name) })
	if len(given) > 1 {
		return misuse(c.Command.Name, fmt.Sprintf("give --%s or --%s, not both", given[0], given[1]))
	}
	return nil
}

func threadsFlag() cli.Flag {
	return numberFlag("threads", "use `N` threads (default: all cores)", "j")
}

func setThreads(c *cli.Context) error {
	n, err := number(c, "threads", 0, 0)
	if n > 0 {
		runtime.GOMAXPROCS(min(n, maxThreads))
	}
	return err
}

func jsonFlag() cli.Flag { return switchFlag("json", "print one JSON object a line") }

// readingFlags are the flags of a command that reads or changes an archive, then its own.
func readingFlags(own ...cli.Flag) []cli.Flag {
	return append(own, &cli.StringSliceFlag{
		Name: "archive", Aliases: []string{"a"}, KeepSpace: true,
		Usage: "the archive is `FILE`; for reading, -a may repeat or name a folder of them (default: $WTC_ARCHIVE, or the only *.wtc here)",
	})
}

func noArguments(c *cli.Context) error {
	if c.NArg() > 0 {
		return misuse(c.Command.Name, fmt.Sprintf("unexpected argument %q (an archive is named with -a)", c.Args().First()))
	}
	return nil
}
