package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/shards"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/units"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Usage:     "check every checksum, decode every document, and name those that are damaged",
		UsageText: examples("wtc verify", "wtc verify -a shards/"),
		Flags:     readingFlags(jsonFlag()),
		Action:    verify,
	}
}

func verify(c *cli.Context) error {
	if err := noArguments(c); err != nil {
		return err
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
		return reportWhole(archives, out)
	})
}

// verified checks one archive, and returns what is wrong with it.
func verified(ctx context.Context, path string) error {
	a, err := wtc.Open(path)
	if err != nil {
		return err
	}
	defer a.Close()
	return a.Verify(ctx)
}

// reportWhole prints what the archives hold, once all have been found sound.
func reportWhole(archives []string, out *output) error {
	a, err := wtc.Open(archives...)
	if err != nil {
		return err
	}
	defer a.Close()
	s, err := a.Stats()
	switch {
	case err != nil:
		return err
	case out.json:
		return object(out, struct {
			OK bool `json:"ok"`
			wtc.Summary
		}{true, s.Summary})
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
			if out.json {
				err = object(out, struct {
					File  string `json:"file"`
					State string `json:"state"`
				}{name, state})
			} else {
				err = out.row(state, name)
			}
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

// losses says in words how many documents are lost.
func losses(d wtc.Damage) string {
	text := units.Plural(int64(len(d.Lost)), "document") + " lost"
	if d.Incomplete {
		text += " (the list of documents is damaged too, so others may be missing, or removed ones back)"
	}
	return text
}
