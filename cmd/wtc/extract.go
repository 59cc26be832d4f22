package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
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
			switchFlag("salvage", "from a damaged archive, restore all that can be, and name the rest"), jsonFlag(),
		),
		Action: extract,
	}
}

func extract(c *cli.Context) error {
	ctx, stop := interruptible(c.Context)
	defer stop()
	dir := cmp.Or(c.String("into"), ".")
	opts := wtc.ExtractOptions{Names: c.Args().Slice(), Force: c.Bool("force"), SetID: c.Bool("same-permissions"), Notice: func(message string) { remark(c, message) }}
	if !c.Bool("salvage") {
		return reading(func(_ *cli.Context, a *wtc.Archive, out *output) error {
			if err := a.Extract(ctx, dir, opts); err != nil {
				return suggestForce(err)
			}
			return printExtracted(out, dir, nil)
		})(c)
	}
	return withArchive(c, func(path string, out *output) error {
		damage, err := wtc.Salvage(ctx, path, dir, opts)
		if err == nil {
			err = printExtracted(out, dir, damage.Lost)
		}
		for _, name := range damage.Lost {
			notice("lost " + name)
		}
		if err != nil || len(damage.Lost) == 0 && !damage.Incomplete {
			return suggestForce(err)
		}
		return fmt.Errorf("%s: %s; all else is restored", path, losses(damage))
	})
}

func printExtracted(out *output, dir string, lost []string) error {
	if !out.json {
		return nil
	}
	return object(out, struct {
		Into string   `json:"into"`
		Lost []string `json:"lost"`
	}{dir, append([]string{}, lost...)})
}
