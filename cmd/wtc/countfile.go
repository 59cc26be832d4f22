package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/list"
)

// batchSize is the most queries that are counted together.
const batchSize = 1 << 18

// A listedQuery is one query from the file of count -f, with the number of its line.
type listedQuery struct {
	line int
	text string
}

// A fileCount is the state of count -f, which reports a bad query and goes on to the next.
type fileCount struct {
	c       *cli.Context
	archive *wtc.Archive
	query   wtc.Query // the matching flags, which all the queries share
	out     *output
	outcome error // errNotFound until a query matches; errReported once one is bad
}

func countFile(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	if err != nil {
		return err
	}
	if c.NArg() > 0 {
		return misuse("count", "give a query or -f, not both")
	}
	in := os.Stdin
	if path := c.String("file"); path != "-" {
		in, err = os.Open(path)
		if err != nil {
			return fmt.Errorf("reading queries: %w", err)
		}
		defer in.Close()
	}
	queries, lines := make(chan listedQuery, batchSize), list.Scanner(in)
	go func() {
		defer close(queries)
		for number := 1; lines.Scan(); number++ {
			if text := lines.Text(); strings.TrimSpace(text) != "" {
				queries <- listedQuery{number, text}
			}
		}
	}()
	info, err := in.Stat()
	f, isFile := fileCount{c, a, q, out, errNotFound}, err == nil && info.Mode().IsRegular()
	var batch []listedQuery
	for next := range queries {
		batch = append(batch, next)
		// Whoever writes to a pipe may be waiting for the answers so far.
		if len(batch) == batchSize || !isFile && len(queries) == 0 {
			if err := f.count(batch); err != nil {
				return err
			}
			batch = batch[:0]
		}
	}
	err = f.count(batch)
	if err == nil && lines.Err() != nil {
		err = fmt.Errorf("reading queries: %w", lines.Err())
	}
	return cmp.Or(err, f.outcome)
}

// count prints the counts of a batch of queries. They are counted together, which is
// faster, unless --by-file or --explain needs each one searched alone.
func (f *fileCount) count(batch []listedQuery) (err error) {
	var tallies []wtc.Tally
	if !f.c.Bool("by-file") && !f.c.Bool("explain") {
		texts := make([]string, len(batch))
		for i, q := range batch {
			texts[i] = q.text
		}
		tallies, err = f.archive.CountEach(f.c.Context, f.query, texts)
		if err != nil {
			return err
		}
	}
	for i, q := range batch {
		err = list.CheckEncoding(q.text)
		switch {
		case err != nil:
		case tallies == nil:
			f.query.Text = q.text
			err = explain(f.c, f.archive, f.query)
			if err == nil {
				err = count(f.c, f.archive, f.query, f.out)
			}
		case tallies[i].Err != nil:
			err = tallies[i].Err
		default:
			err = printCount(f.out, tallies[i].Count, q.text)
		}
		if err := f.note(q, err); err != nil {
			return err
		}
	}
	return f.out.flush()
}

// note records in f.outcome how one query ended. It returns err only if that error
// must end the whole command.
func (f *fileCount) note(q listedQuery, err error) error {
	_, malformed := errors.AsType[*wtc.PatternError](err)
	switch {
	case malformed || errors.Is(err, wtc.ErrEmptyQuery) || errors.Is(err, list.ErrEncoding):
		notice(fmt.Sprintf("%s:%d: %v", f.c.String("file"), q.line, err))
		f.outcome = errReported
	case errors.Is(err, errNotFound):
	case err != nil:
		return err
	case errors.Is(f.outcome, errNotFound):
		f.outcome = nil
	}
	return nil
}
