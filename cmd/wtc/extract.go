package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
)

func extractCommand() *cli.Command {
	return &cli.Command{
		Usage:     "restore documents as files, by default all",
		ArgsUsage: "[NAME...]",
		UsageText: examples("wtc extract -C restored/", "wtc extract --salvage -C rescued/"),
		Flags: readingFlags(
			pathFlag("into", "restore them under `DIR` (default: the current folder)", "C"),
			switchFlag("force", "replace files that exist"),
			switchFlag("same-permissions", "also restore the setuid and setgid bits of files", "p"),
			switchFlag("salvage", "from a damaged archive, restore all that can be, and write what is left of the rest as NAME.partial"), jsonFlag(), quietFlag(),
		),
		Action: extract,
	}
}

func extract(c *cli.Context) error {
	dir := cmp.Or(c.String("into"), ".")
	opts := wtc.ExtractOptions{Names: c.Args().Slice(), Force: c.Bool("force"), SetID: c.Bool("same-permissions"), Partial: true, Notice: func(message string) { remarkUnlessQuiet(c, message) }}
	if !c.Bool("salvage") {
		return reading(func(_ *cli.Context, a *wtc.Archive, out *output) error {
			ctx, stop := interruptible(c.Context)
			defer stop()
			if err := a.Extract(ctx, dir, opts); err != nil {
				return suggestForce(err)
			}
			return printExtracted(c, out, dir, wtc.Damage{})
		})(c)
	}
	return withArchive(c, func(path string, out *output) error {
		ctx, stop := interruptible(c.Context)
		defer stop()
		damage, err := wtc.Salvage(ctx, path, dir, opts)
		if err == nil {
			err = printExtracted(c, out, dir, damage)
		}
		for _, name := range damage.Lost {
			notice("lost " + name)
		}
		for _, p := range damage.Partial {
			notice(fmt.Sprintf("wrote %s, with U+FFFD for the %s of its %s that cannot be read (%s)", p.File, units.Size(p.Unreadable), units.Size(p.Bytes), units.Percent(p.Unreadable, p.Bytes)))
		}
		if err != nil || len(damage.Lost) == 0 && !damage.Incomplete {
			return suggestForce(err)
		}
		outcome := units.Plural(damage.Whole, "document") + " restored whole"
		if n := len(damage.Partial); n > 0 {
			outcome += ", and " + units.Plural(int64(n), "partial file") + " written"
		}
		return fmt.Errorf("%s: %s; %s", path, losses(damage), outcome)
	})
}

func printExtracted(c *cli.Context, out *output, dir string, damage wtc.Damage) error {
	if !out.json || c.Bool("quiet") {
		return nil
	}
	return object(out, struct {
		Into    string            `json:"into"`
		Lost    []string          `json:"lost"`
		Partial []wtc.PartialFile `json:"partial,omitempty"`
	}{dir, append([]string{}, damage.Lost...), damage.Partial})
}
