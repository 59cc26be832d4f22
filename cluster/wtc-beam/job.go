package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"golang.org/x/term"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/ui/list"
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

// A Table is the file that a job writes. Its fields travel to the workers.
//
// The file may be there from an earlier job. So once a worker has written it, the worker also writes a receipt: a
// file whose name only this job knows, and which holds the table's checksum.
type Table struct {
	Path    string
	Receipt string // empty if no one will look for it
}

func newTable(path string) Table {
	if runsHere() || !awaitsJob() {
		return Table{Path: path}
	}
	return Table{path, path + "." + rand.Text() + ".done"}
}

func checksum(rows []byte) string { return fmt.Sprintf("%x\n", sha256.Sum256(rows)) }

func (t Table) write(ctx context.Context, rows []byte) error {
	if err := publish(ctx, t.Path, bytes.NewReader(rows)); err != nil || t.Receipt == "" {
		return err
	}
	return publish(ctx, t.Receipt, strings.NewReader(checksum(rows)))
}

// confirm returns an error unless the file holds what this job has written. It removes the receipt.
func (t Table) confirm(ctx context.Context) error {
	receipt, err := readFile(ctx, t.Receipt)
	if err != nil {
		return fmt.Errorf("nothing confirms that it has written %s (%w); run it again", t.Path, err)
	} else if err := remove(ctx, t.Receipt); err != nil {
		notice(fmt.Sprintf("%s is no longer needed, but cannot be removed: %v", t.Receipt, err))
	}
	rows, err := readFile(ctx, t.Path)
	if err == nil && checksum(rows) != string(receipt) {
		return fmt.Errorf("%s is not what the job wrote; run it again", t.Path)
	}
	return err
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
