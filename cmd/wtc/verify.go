package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Usage:     "check every checksum, decode every document, and name those that are damaged",
		UsageText: examples("wtc verify", "wtc verify -a shards/", "wtc verify --against books/"),
		Flags:     readingFlags(append(againstFlags(), jsonFlag())...),
		Action:    verify,
	}
}

func verify(c *cli.Context) error {
	if err := noArguments(c); err != nil && !c.IsSet("against") {
		return err
	} else if !c.IsSet("against") && (c.IsSet("include") || c.IsSet("exclude")) {
		return misuse("verify", "--include and --exclude are for --against")
	}
	return withArchives(c, func(paths []string, out *output) error {
		archives, err := shards.Find(paths)
		if err != nil {
			return err
		}
		var failures []error
		for _, path := range archives {
			if err := verified(c.Context, path); errors.Is(err, wtc.ErrDamaged) || errors.Is(err, wtc.ErrNotArchive) {
				failures = append(failures, reportDamage(c.Context, path, err, out))
			} else if err != nil {
				failures = append(failures, err)
			}
		}
		if last := len(failures) - 1; last >= 0 {
			for _, err := range failures[:last] {
				notice(err.Error())
			}
			return failures[last]
		}
		return reportWhole(c, archives, out)
	})
}

// verified checks one archive, and returns what is wrong with it.
func verified(ctx context.Context, path string) error {
	a, err := openArchives(ctx, path)
	if err != nil {
		return err
	}
	defer a.Close()
	return a.Verify(ctx)
}

// reportWhole prints what the archives hold, once all have been found intact. With --against, it first
// compares them with the disk.
func reportWhole(c *cli.Context, archives []string, out *output) error {
	a, err := openArchives(c.Context, archives...)
	if err != nil {
		return err
	}
	defer a.Close()
	s, err := a.Stats()
	var same int64
	if err == nil && c.IsSet("against") {
		same, err = compareWithDisk(c, a, out)
	}
	switch {
	case err != nil:
		return err
	case out.json:
		return object(out, struct {
			OK bool `json:"ok"`
			wtc.Summary
			Same int64 `json:"same,omitempty"`
		}{true, s.Summary, same})
	case same > 0:
		return out.text(fmt.Sprintf("ok: %s; compared with %s on disk", contents(s.Summary), units.Plural(same, "file")))
	default:
		return out.text("ok: " + contents(s.Summary))
	}
}

// reportDamage lists the documents that an archive's damage affects. found is the error
// that revealed the damage, and the result is a fuller error to show in its place.
func reportDamage(ctx context.Context, path string, found error, out *output) error {
	damage, err := wtc.Assess(ctx, path)
	if err != nil {
		return found
	}
	for i, names := range [][]string{damage.Lost, damage.Salvageable} {
		state := [...]string{"lost", "salvageable"}[i]
		for _, name := range names {
			err = printState(out, name, state)
		}
	}
	cause := "its header is lost"
	if damaged, ok := errors.AsType[store.Damaged](found); ok {
		cause = string(damaged)
	}
	rescue := "restores " + units.Plural(damage.Whole, "document") + " whole"
	if len(damage.Lost) > 0 {
		rescue += ", and what is left of the lost"
	}
	return cmp.Or(err, fmt.Errorf("%s: %w: %s; %s; wtc extract --salvage %s", path, wtc.ErrDamaged, cause, losses(damage), rescue))
}

// printState prints what is wrong with a document or a file.
func printState(out *output, name, state string) error {
	if out.json {
		return object(out, wtc.Difference{Name: name, State: state})
	}
	return out.row(state, name)
}

// losses says in words how many documents are lost.
func losses(d wtc.Damage) string {
	named := units.Plural(int64(len(d.Lost)), "document") + " lost"
	const doubt = "the list of documents is damaged, so others may be missing that cannot be named, and removed ones may reappear"
	switch {
	case !d.Incomplete:
		return named
	case len(d.Lost) == 0:
		return doubt
	default:
		return named + ", and " + doubt
	}
}
