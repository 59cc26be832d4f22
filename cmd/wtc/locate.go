package main

import (
	"cmp"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

func locateCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print the position of the first match, or of others",
		ArgsUsage: "QUERY",
		UsageText: examples("wtc locate lighthouse --all", "wtc locate --nth 2 --json -b 'the sea'"),
		Flags: matchingFlags(
			switchFlag("all", "print every position, ascending"),
			textFlag("nth", "print the position of match number `N`"),
			switchFlag("byte-offset", "also print the byte offset in the original file, and its name", "b"),
		),
		Action: searching(locate),
	}
}

func locate(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	nth, err := number(c, "nth", 1, 1)
	err = cmp.Or(err, exclusive(c, "all", "nth"))
	if err != nil {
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

// locateExact is locate for --exact, when a line number or a byte offset is wanted. An exact match may start in
// the middle of a separator, so the line and the offset of its first token may not be those of the match. The rows
// of a concordance have the match's own line and offset.
func locateExact(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output, nth int) error {
	all, withOffset, outcome := c.Bool("all"), c.Bool("byte-offset"), errNotFound
	for row, err := range a.Concordance(c.Context, q, wtc.ConcordanceOptions{Offsets: withOffset}) {
		nth--
		if err == nil && nth > 0 {
			continue
		}
		var l present.Location
		if err == nil {
			l, err = present.LocationAt(a, row.Pos, row.Place)
		}
		if err == nil {
			err = printLocation(out, l, withOffset, row.Offset)
		}
		outcome = err
		if err != nil || !all {
			break
		}
	}
	return outcome
}

func printPosition(out *output, a *wtc.Archive, pos int64, withOffset bool) error {
	if !out.json && !withOffset {
		return out.number(pos)
	}
	l, err := present.LocationOf(a, pos)
	var offset int64
	if err == nil && withOffset {
		offset, err = a.Offset(pos)
	}
	if err != nil {
		return err
	}
	return printLocation(out, l, withOffset, offset)
}

func printLocation(out *output, l present.Location, withOffset bool, offset int64) error {
	if withOffset {
		l.Offset = &offset
	}
	if out.json {
		return object(out, l)
	}
	return out.row(strconv.FormatInt(l.Pos, 10), strconv.FormatInt(*l.Offset, 10), l.Name)
}
