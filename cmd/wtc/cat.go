package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func catCommand() *cli.Command {
	return &cli.Command{
		Name:      "cat",
		Usage:     "print the original bytes of documents, by default all",
		ArgsUsage: "[NAME...]",
		Flags: readingFlags(
			textFlag("lines", "print only lines `A:B` of each, from 1 and with B; either may be left out"),
			textFlag("bytes", "print only the bytes at offsets `A:B` of each, from 0 and without B"),
		),
		Action: reading(cat),
	}
}

func cat(c *cli.Context, a *wtc.Archive, out *output) error {
	if !c.IsSet("lines") && !c.IsSet("bytes") {
		return a.Cat(c.Context, out, c.Args().Slice()...)
	}
	r, err := rangeOf(c)
	if err = cmp.Or(exclusive(c, "lines", "bytes"), err); err != nil {
		return err
	}
	return a.CatRange(c.Context, out, r, c.Args().Slice()...)
}

// rangeOf reads A:B, A:, :B, or A for that line or byte alone.
func rangeOf(c *cli.Context) (wtc.Range, error) {
	name, first := "bytes", int64(0)
	if c.IsSet("lines") {
		name, first = "lines", 1
	}
	from, to, ranged := strings.Cut(c.String(name), ":")
	start, startErr := strconv.ParseInt(cmp.Or(from, strconv.FormatInt(first, 10)), 10, 64)
	end, endErr := strconv.ParseInt(cmp.Or(to, strconv.FormatInt(math.MaxInt64, 10)), 10, 64)
	if !ranged {
		end = start + 1 - first
	}
	if startErr != nil || endErr != nil || start < first || end < start || c.String(name) == "" {
		return wtc.Range{}, fmt.Errorf("--%s takes A:B, with A from %d and B not below it, not %q", name, first, c.String(name))
	}
	return wtc.Range{Start: start - first, End: end, Lines: name == "lines"}, nil
}
