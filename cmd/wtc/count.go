package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func countCommand() *cli.Command {
	return &cli.Command{
		Name:      "count",
		Usage:     "print the number of matches of a word or phrase",
		ArgsUsage: "QUERY",
		Flags: matchingFlags(
			textFlag("file", "count each line of `FILE` as a query; - is standard input", "f"),
			switchFlag("by-file", "print a count for each document that has a match"),
		),
		Action: reading(func(c *cli.Context, a *wtc.Archive, out *output) error {
			if c.IsSet("file") {
				return countFile(c, a, out)
			}
			return queryAction(count).run(c, a, out)
		}),
	}
}

// A tally is a count as --json prints it.
type tally struct {
	Count int64  `json:"count"`
	Query string `json:"query,omitempty"`
	File  string `json:"file,omitempty"`
}

// count prints the count of q, or those of its documents. With -f, they name q.
func count(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	named := c.IsSet("file")
	printTally := func(t tally) error {
		if out.json {
			return object(out, t)
		}
		fields := []string{strconv.FormatInt(t.Count, 10)}
		if named {
			fields = append(fields, t.Query)
		}
		if t.File != "" {
			fields = append(fields, t.File)
		}
		return out.row(fields...)
	}
	if c.Bool("by-file") {
		return printAll(a.CountByDocument(c.Context, q), func(d wtc.DocumentCount) error { return printTally(tally{d.Count, q.Text, d.Name}) })
	}
	n, err := a.Count(c.Context, q)
	if err == nil {
		err = printTally(tally{Count: n, Query: q.Text})
	}
	if err == nil && n == 0 {
		return errNotFound
	}
	return err
}

// countFile counts the query on each line that is not blank. It reports a bad one,
// and goes on.
func countFile(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	if err != nil {
		return err
	} else if c.NArg() > 0 {
		return misuse("count", "give a query or -f, not both")
	}
	path, in := c.String("file"), os.Stdin
	if path != "-" {
		if in, err = os.Open(path); err != nil {
			return fmt.Errorf("reading queries: %w", err)
		}
		defer in.Close()
	}
	outcome, lines := errNotFound, listScanner(flushFirst{in, out})
	for number := 1; lines.Scan(); number++ {
		if q.Text = lines.Text(); strings.TrimSpace(q.Text) == "" {
			continue
		}
		if err = checkEncoding(q.Text); err == nil {
			err = explain(c, a, q)
		}
		if err == nil {
			err = count(c, a, q, out)
		}
		_, malformed := errors.AsType[*wtc.PatternError](err)
		switch {
		case malformed || errors.Is(err, wtc.ErrEmptyQuery) || errors.Is(err, errEncoding):
			notice(fmt.Sprintf("%s:%d: %v", path, number, err))
			outcome = errReported
		case errors.Is(err, errNotFound):
		case err != nil:
			return err
		case errors.Is(outcome, errNotFound):
			outcome = nil
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("reading queries: %w", err)
	}
	return outcome
}
