package main

import (
	"fmt"
	"runtime"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

const maxThreads = 1024

// numberFlag is a string flag, since the cli package's own read "010" as octal.
func numberFlag(name, usage string, aliases ...string) cli.Flag {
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

// readingFlags are the flags of a command that reads an archive, then its own.
func readingFlags(own ...cli.Flag) []cli.Flag {
	return append(own, &cli.StringSliceFlag{
		Name: "archive", Aliases: []string{"a"}, KeepSpace: true,
		Usage: "read `FILE` (default: $WTC_ARCHIVE, or the only *.wtc here)",
	})
}

// matchingFlags are the flags of a command that takes a query, then its own.
func matchingFlags(own ...cli.Flag) []cli.Flag {
	return readingFlags(append(own, switchFlag("ignore-case", "ignore case, by Unicode case folding", "i"), jsonFlag())...)
}

// queryOf returns the query of a command that has the matchingFlags.
func queryOf(c *cli.Context) (wtc.Query, error) {
	if c.NArg() != 1 {
		return wtc.Query{}, misuse(c.Command.Name, "give one query, in quotes if it is a phrase")
	}
	return wtc.Query{Text: c.Args().First(), IgnoreCase: c.Bool("ignore-case")}, nil
}

func noArguments(c *cli.Context) error {
	if c.NArg() > 0 {
		return misuse(c.Command.Name, fmt.Sprintf("unexpected argument %q (an archive is named with -a)", c.Args().First()))
	}
	return nil
}
