package main

import (
	"cmp"
	"iter"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

// statisticsFlags returns the flags of a command that prints a table of statistics: the command's own, followed by
// the query's settings in some groups, and the forms of output.
func statisticsFlags(groups settings.Group, own ...cli.Flag) []cli.Flag {
	return readingFlags(slices.Concat(withSettings(own, groups), timeFlags(), []cli.Flag{csvFlag(), jsonFlag()})...)
}

func csvFlag() cli.Flag { return switchFlag("csv", "print CSV, with the names of the columns") }

// topOf returns the number of rows that --top asks for, or 0 for all. It also refuses --csv together with --json.
func topOf(c *cli.Context) (int, error) {
	if err := exclusive(c, "csv", "json"); err != nil {
		return 0, err
	}
	return number(c, "top", 1, 0)
}

// first returns the first n rows of a list, or all if n is 0.
func first[T any](list []T, n int) []T {
	if n == 0 {
		return list
	}
	return list[:min(n, len(list))]
}

// printTable prints rows with tabs, as CSV or as JSON. It returns errNotFound if there are none.
func printTable[T any](c *cli.Context, out *output, table present.Table[T], rows iter.Seq2[T, error]) error {
	switch {
	case out.json:
		return printAll(rows, func(row T) error { return object(out, row) })
	case !c.Bool("csv"):
		return printAll(rows, func(row T) error { return out.row(table.Cells(row)...) })
	}
	outcome := errNotFound
	err := table.WriteCSV(out, func(yield func(T, error) bool) {
		for row, err := range rows {
			outcome = nil
			if !yield(row, err) {
				return
			}
		}
	})
	return cmp.Or(err, outcome)
}
