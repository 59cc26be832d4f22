package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func dryRunFlag() cli.Flag {
	return switchFlag("dry-run", "print what would be added, replaced, kept and removed, and change nothing")
}

func keepOldFlag() cli.Flag {
	return switchFlag("keep-old", "keep each document that is replaced, or whose file is gone, as NAME.~1~, NAME.~2~ and so on")
}

// changed returns the report of add or rm.
func changed(archive string, done wtc.Change, headline string) written {
	return written{archive, done.Summary, &done.Added, &done.Removed, done.Gone, headline}
}

// printAction prints one line of a dry run.
func printAction(out *output, a wtc.Action) error {
	switch {
	case out.json:
		return object(out, a)
	case a.As != "":
		return out.row(a.Kind, a.Name, a.As)
	default:
		return out.row(a.Kind, a.Name)
	}
}
