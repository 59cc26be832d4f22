package main

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func lsCommand() *cli.Command {
	return &cli.Command{
		Name:      "ls",
		Usage:     "list documents, by default all",
		ArgsUsage: "[NAME...]",
		Flags:     readingFlags(switchFlag("long", "also print each one's mode, size and time", "l"), jsonFlag()),
		Action:    reading(ls),
	}
}

func ls(c *cli.Context, a *wtc.Archive, out *output) error {
	long := c.Bool("long")
	for doc, err := range a.Documents(c.Context, c.Args().Slice()...) {
		if err == nil {
			err = printDocument(out, doc, long)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func printDocument(out *output, doc wtc.Document, long bool) error {
	if !out.json && !long {
		return out.row(doc.Name)
	}
	var modified string
	if !doc.ModTime.IsZero() {
		modified = doc.ModTime.UTC().Format(time.RFC3339)
	}
	if !out.json {
		return out.row(doc.Mode.String(), strconv.FormatInt(doc.Size, 10), cmp.Or(modified, "-"), doc.Name)
	}
	return object(out, struct {
		File     string `json:"file"`
		Size     int64  `json:"size"`
		Mode     string `json:"mode"`
		Modified string `json:"modified,omitempty"`
		First    int64  `json:"first"`
		Tokens   int64  `json:"tokens"`
	}{doc.Name, doc.Size, fmt.Sprintf("%04o", uint32(doc.Mode.Perm())), modified, doc.First, doc.Tokens})
}
