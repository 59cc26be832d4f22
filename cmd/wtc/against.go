package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
)

func againstFlags() []cli.Flag {
	against := listFlag("against", "also compare the documents with the files at `PATH` and at any further arguments, which are given as they were to build")
	against.TakesFile = true
	return []cli.Flag{
		against,
		listFlag("include", "with --against, compare only the files that match `GLOB`"),
		listFlag("exclude", "with --against, leave out what matches `GLOB`"),
		maxExpansionFlag(),
	}
}

// compareWithDisk lists the files in which the disk and the archives disagree, and fails if there are any. Otherwise
// it returns how many files are the same.
func compareWithDisk(c *cli.Context, a *wtc.Archive, out *output) (same int64, _ error) {
	opts, err := writeOptions(c)
	if err != nil {
		return 0, err
	}
	opts.Notice = func(message string) { remark(c, message) }
	result, err := a.Compare(c.Context, slices.Concat(c.StringSlice("against"), c.Args().Slice()), opts)
	for i := 0; i < len(result.Differences) && err == nil; i++ {
		err = printState(out, result.Differences[i].Name, result.Differences[i].State)
	}
	switch n := int64(len(result.Differences)); {
	case err != nil:
		return 0, err
	case n > 0:
		return 0, fmt.Errorf("the archive is intact, but disagrees with the disk in %s, and agrees in %d", units.Plural(n, "file"), result.Same)
	case result.Same == 0:
		return 0, errors.New("the archive is intact, but neither it nor the disk has a file under those paths, so nothing was compared")
	default:
		return result.Same, nil
	}
}
