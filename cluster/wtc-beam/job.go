package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"golang.org/x/term"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/list"
	"github.com/wtc/wtc/internal/shards"
	"github.com/wtc/wtc/internal/terminal"
)

// This file has the code that count and overlap share. Both jobs read a folder of archives, and write a table.

// withOutput runs a job that writes a table to a file. If no file is named, it prints the table.
func withOutput(output string, job func(output string) error) error {
	if output != "" {
		return job(output)
	} else if local := jobopts.IsLoopback() || runsHere(); !local || *jobopts.Async {
		return errors.New("give --output FILE, in a place that the workers can write to")
	}
	return withScratch("table.tsv", func(scratch string) error {
		err := job(scratch)
		if err == nil || errors.Is(err, errReported) {
			err = cmp.Or(show(scratch), err)
		}
		return err
	})
}

func show(path string) error {
	counts, err := os.ReadFile(path)
	if term.IsTerminal(int(os.Stdout.Fd())) {
		counts = []byte(terminal.Escape(string(counts), true))
	}
	if err == nil {
		_, err = os.Stdout.Write(counts)
	}
	return err
}

// archivesIn makes the paths of a folder and of some other files absolute, and returns the names of the
// folder's archives.
func archivesIn(ctx context.Context, dir *string, others ...*string) (_ []string, err error) {
	for _, path := range append(others, dir) {
		*path, err = absolute(*path)
		if err != nil {
			return nil, err
		}
	}
	names, err := namesIn(ctx, *dir)
	if err != nil {
		return nil, err
	}
	return shards.Choose(*dir, names, func() ([]byte, error) { return readFile(ctx, *dir+"/"+shards.Complete) })
}

// readList opens the file that reader.Name names, and returns the queries that reader finds in it.
func readList(ctx context.Context, reader *list.QueryReader) (queries []list.Query, _ error) {
	err := withReader(ctx, reader.Name, func(r io.Reader) error {
		return reader.Read(r, func(query list.Query) { queries = append(queries, query) })
	})
	return queries, err
}

// withArchive opens an archive, calls use with it, and closes it. An archive in a bucket is downloaded first.
func withArchive(ctx context.Context, name string, use func(*wtc.Archive) error) error {
	return withLocalCopy(ctx, name, func(local string) error {
		a, err := wtc.Open(local)
		if err != nil {
			return err
		}
		defer a.Close()
		return use(a)
	})
}

func withLocalCopy(ctx context.Context, name string, use func(local string) error) error {
	if isLocal(name) {
		return use(name)
	}
	return withScratch(path.Base(name), func(scratch string) error {
		f, err := os.Create(scratch)
		if err != nil {
			return err
		} else if err = cmp.Or(download(ctx, f, name), f.Close()); err != nil {
			return err
		} else if err = use(scratch); err != nil {
			return errors.New(strings.ReplaceAll(err.Error(), scratch, name))
		}
		return nil
	})
}
