package main

import (
	"cmp"
	"io/fs"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

func lsCommand() *cli.Command {
	return &cli.Command{
		Usage:     "list documents, by default all",
		ArgsUsage: "[NAME...]",
		UsageText: examples("wtc ls", "wtc ls -l books/"),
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
	if out.json {
		d, err := present.DocumentOf(out.archive, doc)
		if err != nil {
			return err
		}
		return object(out, d)
	}
	if !long {
		return out.row(doc.Name)
	}
	fields := []string{modeString(doc.Mode), strconv.FormatInt(doc.Size, 10), cmp.Or(present.Modified(doc), "-"), doc.Name}
	if doc.Target != "" {
		fields = append(fields, "-> "+doc.Target)
	}
	return out.row(fields...)
}

// modeString spells a mode as ls and tar do, and not as Go does.
func modeString(mode fs.FileMode) string {
	text := []byte(mode.Perm().String())
	if mode.IsDir() {
		text[0] = 'd'
	} else if mode&fs.ModeSymlink != 0 {
		text[0] = 'l'
	}
	for i, bit := range []fs.FileMode{fs.ModeSetuid, fs.ModeSetgid, fs.ModeSticky} {
		if execute := &text[3+3*i]; mode&bit != 0 && *execute == 'x' {
			*execute = "sst"[i]
		} else if mode&bit != 0 {
			*execute = "SST"[i]
		}
	}
	return string(text)
}
