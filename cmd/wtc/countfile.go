package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/ui/list"
)

// batchSize is the most queries that are counted together.
const batchSize = 1 << 18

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
	in, err := openList(c.String("file"))
	if err != nil {
		return err
	}
	defer in.Close()
	defer watchStdin(c)()
	if a, err = toSearch(c, a, q.Globs); err != nil {
		return err
	}
	queries := make(chan list.Query, batchSize)
	reader := list.QueryReader{Name: c.String("file"), TextFields: c.StringSlice("text-field"), NoticeOf: func(text string) string {
		return textNotice(q, text)
	}}
	var readErr error
	go func() {
		defer close(queries)
		readErr = reader.Read(in, func(q list.Query) { queries <- q })
	}()
	info, err := in.Stat()
	f, isFile := fileCount{c, a, q, out, errNotFound}, err == nil && info.Mode().IsRegular()
	var batch []list.Query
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
	remark(c, reader.Notice())
	if err == nil && f.outcome != nil {
		err = remarkOnWithin(c, a, q)
	}
	return cmp.Or(err, readErr, f.outcome)
}

// openList opens a file of queries or texts. The path - is standard input.
func openList(path string) (*os.File, error) {
	if path == "-" {
		return os.Stdin, nil
	}
	in, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("reading queries: %w", err)
	} else if compressed.Is(in) {
		return nil, cmp.Or(in.Close(), fmt.Errorf("%s is compressed or holds other files; pipe its text in, and give - as the file", path))
	}
	return in, nil
}

// count prints the counts of a batch of queries. They are counted together, which is
// faster, unless --by-file or --explain needs each one searched alone.
func (f *fileCount) count(batch []list.Query) (err error) {
	var tallies []wtc.Tally
	if !f.c.Bool("by-file") && !f.c.Bool("explain") {
		tallies, err = f.archive.CountEach(f.c.Context, f.query, list.Texts(batch))
		if err != nil {
			return err
		}
	}
	for i, q := range batch {
		err = q.Err
		switch {
		case err != nil:
		case tallies == nil:
			f.query.Text = q.Text
			err = explain(f.c, f.archive, f.query)
			if err == nil {
				err = count(f.c, f.archive, f.query, f.out)
			}
		case tallies[i].Err != nil:
			err = tallies[i].Err
		default:
			err = printCount(f.out, tallies[i].Count, q.Text)
		}
		if err := f.note(q, err); err != nil {
			return err
		}
	}
	return f.out.flush()
}

// note records in f.outcome how one query ended. It returns err only if that error
// must end the whole command.
func (f *fileCount) note(q list.Query, err error) error {
	_, malformed := errors.AsType[*wtc.PatternError](err)
	switch {
	case malformed || errors.Is(err, wtc.ErrEmptyQuery) || q.Err != nil:
		notice(fmt.Sprintf("%s:%d: %v", f.c.String("file"), q.Line, err))
		f.outcome = errReported
	case errors.Is(err, errNotFound):
	case err != nil:
		return err
	case errors.Is(f.outcome, errNotFound):
		f.outcome = nil
	}
	return nil
}
