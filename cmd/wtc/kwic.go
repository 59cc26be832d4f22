package main

import (
	"cmp"
	"errors"
	"math"
	"os"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/ui/present"
)

const (
	defaultWidth = 40
	maxWidth     = 10_000
)

func kwicCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print a concordance: the matches aligned in a column, with their context",
		ArgsUsage: "QUERY",
		UsageText: examples("wtc kwic --sort right 'a gl* of'", "wtc kwic --sample 100 --csv sea > sea.csv"),
		Flags: matchingFlags(
			choiceFlag("sort", "sort by the words on one `SIDE`: left or right", sortOrders()),
			textFlag("sample", "print only `N` matches, drawn at random"),
			textFlag("seed", "draw sample number `N` (default: 0)"),
			textFlag("width", "show `N` columns on each side (default: 40, or what fits the terminal)"),
			textFlag("words", "show at most `N` words on each side (default with --csv or --json: 10)"),
			switchFlag("csv", "print CSV, with a header"),
			colorFlag(),
		),
		Action: searching(kwic),
	}
}

func sortOrders() []choice[wtc.Order] {
	return []choice[wtc.Order]{{"left", wtc.ByLeft}, {"right", wtc.ByRight}}
}

func kwic(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	n := numbers{c: c}
	width, words := min(n.get("width", 0, fittingWidth(out)), maxWidth), 10
	if !out.json && !c.Bool("csv") {
		words = width/2 + 1 // enough to fill the width
	}
	opts := wtc.ConcordanceOptions{Words: n.get("words", 0, words), Sample: n.get("sample", 1, 0), Seed: uint64(n.get("seed", 0, 0))}
	var err error
	opts.Order, err = chosen(c, "sort", sortOrders(), wtc.ByPosition)
	if err := cmp.Or(err, n.err, out.setColor(c), exclusive(c, "csv", "json")); err != nil {
		return err
	}
	if opts.Order == wtc.ByPosition {
		collectLess()
	}
	rows := a.Concordance(c.Context, q, opts)
	switch {
	case out.json:
		return printAll(rows, func(r wtc.Row) error {
			row, err := present.RowOf(a, r)
			if err != nil {
				return err
			}
			return object(out, row)
		})
	case c.Bool("csv"):
		sheet := present.NewSheet(out)
		err := printAll(rows, sheet.Write)
		if errors.Is(err, errNotFound) {
			return err // not flushed, so that no header is printed
		}
		return cmp.Or(sheet.Flush(), err)
	default:
		return printAll(rows, (&aligner{output: out, width: width}).row)
	}
}

// fittingWidth returns the columns of context to show on each side by default. On a
// terminal that is what fits, after room for the match and for NAME:LINE.
func fittingWidth(out *output) int {
	const rest, least = 44, 15
	if out.Terminal {
		if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && columns > 0 {
			return max(least, (columns-rest)/2)
		}
	}
	return defaultWidth
}

// An aligner prints rows with their matches in one column.
type aligner struct {
	*output
	width int    // the columns of context on each side
	match int    // the columns kept for a match: as many as the first match took
	part  []byte // a part of the row, which is safe for a terminal
}

func (p *aligner) row(r wtc.Row) error {
	var width int
	p.part, width = appendLast(p.part[:0], r.Left, p.width)
	p.spaces(p.width - width)
	_, _ = p.Out.Write(p.part)

	p.part, width = appendFirst(p.part[:0], r.Match, math.MaxInt)
	if p.match == 0 {
		p.match = min(width, p.width)
	}
	p.Raw(p.Colors.Match)
	_, _ = p.Out.Write(p.part)
	p.Raw(p.Colors.Reset)

	room := max(0, p.match+p.width-width)
	p.part, width = appendFirst(p.part[:0], r.Right, room)
	_, _ = p.Out.Write(p.part)
	p.spaces(room - width + 2)

	p.Field(p.Colors.Name, terminal.Escape(r.Name, false))
	p.Field(p.Colors.Separator, ":")
	p.Number(p.Colors.Line, r.Line)
	return p.endLine()
}

func (p *aligner) spaces(n int) { p.Raw(strings.Repeat(" ", n)) }
