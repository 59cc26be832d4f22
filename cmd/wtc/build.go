package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
)

func buildCommand() *cli.Command {
	return &cli.Command{
		Name:      "build",
		Usage:     "make an archive of files, folders, or - for standard input",
		ArgsUsage: "PATH...",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write `FILE` (default: the first path's base name plus .wtc)"},
			switchFlag("force", "replace the output if it exists"),
			textFlag("coder", "make the codewords with `CODER`: plain (the default), tagged, etdc, scdc or rpbc"),
			textFlag("layout", "arrange them as `LAYOUT`: tree (the default), which is an index, or flat, which is scanned"),
			&cli.StringFlag{Name: "directory", Value: "1", Usage: "spend `PERCENT` of the text's size on a tree's rank/select directories; 0 for none"},
			&cli.StringFlag{Name: "segment-size", Value: "256M", Usage: "put up to `SIZE` of text in a segment; at most 1G"},
			&cli.StringSliceFlag{Name: "include", KeepSpace: true, Usage: "in folders, take only the files that match `GLOB`"},
			&cli.StringSliceFlag{Name: "exclude", KeepSpace: true, Usage: "in folders, leave out what matches `GLOB`"},
			jsonFlag(),
		},
		Action: build,
	}
}

func build(c *cli.Context) error {
	if c.NArg() == 0 {
		return misuse("build", "give the files or folders to store, or - for standard input")
	}
	opts, err := buildOptions(c)
	if err != nil {
		return err
	}
	path := cmp.Or(c.String("output"), defaultOutput(c.Args().First()))
	bar := progressBar{started: time.Now()}
	if isTerminal(os.Stderr) {
		opts.Progress = bar.update
	}
	// The heap is large arrays with no pointers, so collecting early costs little,
	// and keeps one segment's from lingering under the next.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}

	ctx, stop := interruptible(c.Context)
	defer stop()
	summary, err := wtc.Build(ctx, path, c.Args().Slice(), opts)
	bar.clear()
	if err != nil {
		return suggestForce(err)
	}

	if out := newOutput(c); out.json {
		return cmp.Or(object(out, struct {
			Archive string `json:"archive"`
			wtc.Summary
		}{path, summary}), out.flush())
	}
	notice(fmt.Sprintf("wrote %s: %s, %s of text in %s (%s), %.2f s", path,
		plural(summary.Documents, "document"), formatSize(summary.TextBytes), formatSize(summary.ArchiveBytes),
		percent(summary.ArchiveBytes, summary.TextBytes), time.Since(bar.started).Seconds()))
	return nil
}

func buildOptions(c *cli.Context) (wtc.BuildOptions, error) {
	opts := wtc.BuildOptions{
		Force:   c.Bool("force"),
		Include: c.StringSlice("include"),
		Exclude: c.StringSlice("exclude"),
		Notice:  notice,
	}
	share, err := strconv.ParseFloat(strings.TrimSuffix(c.String("directory"), "%"), 64)
	if err != nil || share < 0 {
		return opts, fmt.Errorf("--directory takes a percentage from 0 to 100, not %q", c.String("directory"))
	}
	opts.Directory = cmp.Or(share, wtc.NoDirectory)
	var ok bool
	if opts.SegmentSize, ok = parseSize(c.String("segment-size")); !ok {
		return opts, fmt.Errorf("--segment-size takes a size such as 64M, not %q", c.String("segment-size"))
	}
	var names []string
	for _, coder := range coders.All() {
		names = append(names, coder.Name())
	}
	coder, coderErr := choice(c, "coder", names...)
	layout, err := choice(c, "layout", []string{wtc.Tree: wtc.Tree.String(), wtc.Flat: wtc.Flat.String()}...)
	opts.Coder, opts.Layout = coders.All()[coder], wtc.Layout(layout)
	if opts.Layout == wtc.Flat && c.IsSet("directory") && share > 0 {
		notice("--directory has no effect: a flat archive has no directories")
	}
	return opts, cmp.Or(coderErr, err)
}

func defaultOutput(first string) string {
	if first == "-" {
		return "stdin" + extension
	}
	if abs, err := filepath.Abs(first); err == nil { // "." has a name too
		first = abs
	}
	if base := filepath.Base(first); base != string(filepath.Separator) {
		return base + extension
	}
	return "root" + extension
}
