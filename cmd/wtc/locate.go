package main

import (
	"cmp"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func locateCommand() *cli.Command {
	return &cli.Command{
		Name:      "locate",
		Usage:     "print the position of the first match, or of others",
		ArgsUsage: "QUERY",
		Flags: matchingFlags(
			switchFlag("all", "print every position, ascending"),
			numberFlag("nth", "print the position of match number `N`"),
			switchFlag("byte-offset", "also print the byte offset in the original file, and its name", "b"),
		),
		Action: searching(locate),
	}
}

func locate(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	nth, err := number(c, "nth", 1, 1)
	if err = cmp.Or(err, exclusive(c, "all", "nth")); err != nil {
		return err
	}
	withOffset := c.Bool("byte-offset")
	if q.Exact && (out.json || withOffset) {
		return locateExact(c, a, q, out, nth)
	}
	if !c.Bool("all") {
		pos, err := a.Nth(c.Context, q, int64(nth))
		if err != nil || pos == 0 {
			return cmp.Or(err, errNotFound)
		}
		return printPosition(out, a, pos, withOffset)
	}
	return printAll(a.Locate(c.Context, q), func(pos int64) error { return printPosition(out, a, pos, withOffset) })
}

// locateExact gives the line and offset of the match itself, which may start in the
// middle of a separator.
func locateExact(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output, nth int) error {
	all, withOffset, outcome := c.Bool("all"), c.Bool("byte-offset"), errNotFound
	for row, err := range a.Concordance(c.Context, q, wtc.ConcordanceOptions{Offsets: withOffset}) {
		if nth--; err == nil && nth > 0 {
			continue
		} else if err == nil {
			err = printLocation(out, location{Pos: row.Pos, File: row.Name, Line: row.Line}, withOffset, row.Offset)
		}
		if outcome = err; err != nil || !all {
			break
		}
	}
	return outcome
}

// A location is a position as --json prints it.
type location struct {
	Pos    int64  `json:"pos"`
	File   string `json:"file"`
	Line   int64  `json:"line"`
	Offset *int64 `json:"offset,omitempty"`
}

func locationOf(a *wtc.Archive, pos int64) (location, error) {
	place, err := a.Place(pos)
	return location{Pos: pos, File: place.Name, Line: place.Line}, err
}

func printPosition(out *output, a *wtc.Archive, pos int64, withOffset bool) error {
	if !out.json && !withOffset {
		return out.number(pos)
	}
	l, err := locationOf(a, pos)
	var offset int64
	if err == nil && withOffset {
		offset, err = a.Offset(pos)
	}
	if err != nil {
		return err
	}
	return printLocation(out, l, withOffset, offset)
}

func printLocation(out *output, l location, withOffset bool, offset int64) error {
	if withOffset {
		l.Offset = &offset
	}
	if out.json {
		return object(out, l)
	}
	return out.row(strconv.FormatInt(l.Pos, 10), strconv.FormatInt(*l.Offset, 10), l.File)
}
