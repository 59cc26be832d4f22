package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func extractCommand() *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "restore documents as files, by default all",
		ArgsUsage: "[NAME...]",
		Flags: readingFlags(
			&cli.StringFlag{Name: "into", Aliases: []string{"C"}, Value: ".", Usage: "restore them under `DIR`"},
			switchFlag("force", "replace files that exist"),
			switchFlag("same-permissions", "also restore the setuid and setgid bits of files", "p"),
			switchFlag("salvage", "from a damaged archive, restore all that can be, and name the rest"),
		),
		Action: extract,
	}
}

func extract(c *cli.Context) error {
	ctx, stop := interruptible(c.Context)
	defer stop()
	dir := c.String("into")
	opts := wtc.ExtractOptions{Names: c.Args().Slice(), Force: c.Bool("force"), SetID: c.Bool("same-permissions"), Notice: notice}
	if !c.Bool("salvage") {
		return reading(func(_ *cli.Context, a *wtc.Archive, _ *output) error { return suggestForce(a.Extract(ctx, dir, opts)) })(c)
	}
	return withArchive(c, func(path string, _ *output) error {
		damage, err := wtc.Salvage(ctx, path, dir, opts)
		for _, name := range damage.Lost {
			notice("lost " + name)
		}
		if err != nil || len(damage.Lost) == 0 && !damage.Incomplete {
			return suggestForce(err)
		}
		return fmt.Errorf("%s: %s; all else is restored", path, losses(damage))
	})
}
