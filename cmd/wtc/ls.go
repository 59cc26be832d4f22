package main

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/segment"
)

func lsCommand() *cli.Command {
	return &cli.Command{
		Name:      "ls",
		Usage:     "list documents, by default all",
		ArgsUsage: "[NAME...]",
		Flags: readingFlags(
			switchFlag("long", "also print each one's mode, size and time, and a link's target", "l"),
			switchFlag("folders", "list the folders instead"), jsonFlag(),
		),
		Action: reading(ls),
	}
}

func ls(c *cli.Context, a *wtc.Archive, out *output) error {
	long, list := c.Bool("long"), a.Documents
	if c.Bool("folders") {
		list = a.Folders
	}
	for doc, err := range list(c.Context, c.Args().Slice()...) {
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
		fields := []string{doc.Mode.String(), strconv.FormatInt(doc.Size, 10), cmp.Or(modified, "-"), doc.Name}
		if doc.Target != "" {
			fields = append(fields, "-> "+doc.Target)
		}
		return out.row(fields...)
	}
	return object(out, struct {
		File     string `json:"file"`
		Kind     string `json:"kind"`
		Target   string `json:"target,omitempty"`
		Size     int64  `json:"size"`
		Mode     string `json:"mode"`
		Modified string `json:"modified,omitempty"`
		First    int64  `json:"first"`
		Tokens   int64  `json:"tokens"`
	}{doc.Name, kindOf(doc), doc.Target, doc.Size, fmt.Sprintf("%04o", segment.UnixMode(doc.Mode)), modified, doc.First, doc.Tokens})
}

func kindOf(doc wtc.Document) string {
	switch {
	case doc.Mode.IsDir():
		return "folder"
	case !doc.Mode.IsRegular():
		return "link"
	case doc.Binary:
		return "binary"
	default:
		return "text"
	}
}
