package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
)

// A written value is the report of a command that wrote an archive. --json prints its exported fields.
type written struct {
	Archive string `json:"archive"`
	wtc.Summary
	Added   *int64 `json:"added,omitempty"`
	Removed *int64 `json:"removed,omitempty"`
	Gone    int64  `json:"gone,omitempty"`

	headline string // how the report starts without --json
}

// writing does what the commands that write an archive have in common. It reads their
// options, calls write with a progress bar and a context that a signal cancels, and
// prints the report.
func writing(c *cli.Context, out *output, write func(context.Context, wtc.WriteOptions) (written, error)) error {
	opts, err := writeOptions(c)
	if err != nil {
		return err
	}
	if c.String("output") == "-" {
		if isTerminal(os.Stdout) {
			return errors.New("an archive is not written to a terminal; redirect the output, or give -o a file's name")
		} else if out.json && !opts.DryRun {
			return errors.New("-o - and --json would both write to standard output; give one of them")
		}
		opts.Stdout = os.Stdout
	}
	bar := progressBar{started: time.Now()}
	opts.Notice = func(message string) {
		bar.clear()
		remarkUnlessQuiet(c, message)
	}
	if opts.DryRun && !c.Bool("quiet") {
		opts.Report = func(a wtc.Action) {
			bar.clear()
			_ = printAction(out, a) // the flush repeats any error
		}
	}
	if isTerminal(os.Stderr) && !c.Bool("quiet") {
		opts.Progress = bar.update
	}
	collectEarly()

	ctx, stop := interruptible(c.Context)
	defer stop()
	w, err := write(ctx, opts)
	bar.clear()
	if err != nil || c.Bool("quiet") {
		return suggestForce(err)
	}
	if opts.DryRun {
		defer notice("this was a dry run, and nothing has changed")
		return out.flush()
	} else if out.json {
		return cmp.Or(object(out, w), out.flush())
	}
	notice(fmt.Sprintf("%s: %s in %s (%s), %.2f s", w.headline, contents(w.Summary), units.Size(w.ArchiveBytes),
		units.Percent(w.ArchiveBytes, w.TextBytes+w.BinaryBytes), time.Since(bar.started).Seconds()))
	return nil
}

// wrote returns the headline for a new archive.
func wrote(path string) string {
	if path == "-" {
		return "wrote to standard output"
	}
	return "wrote " + path
}

// quietFlag returns the -q of the commands that write.
func quietFlag() cli.Flag { return switchFlag("quiet", "print nothing but errors", "q") }

// remarkUnlessQuiet is remark for a command that has the quietFlag.
func remarkUnlessQuiet(c *cli.Context, message string) {
	if !c.Bool("quiet") {
		remark(c, message)
	}
}

// contents says in words what an archive holds, as in "154 documents, 93.1 MB of text".
func contents(s wtc.Summary) string {
	var kinds []string
	docs, size := units.Plural(s.Documents, "document"), units.Size(s.TextBytes)+" of text"
	if s.Binaries > 0 {
		kinds, size = append(kinds, fmt.Sprint(s.Binaries, " binary")), size+" and "+units.Size(s.BinaryBytes)+" of binary files"
	}
	if s.Links > 0 {
		kinds = append(kinds, units.Plural(s.Links, "link"))
	}
	if len(kinds) > 0 {
		docs += " (" + strings.Join(kinds, ", ") + ")"
	}
	return docs + ", " + size
}
