package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/text/compressed"
)

func buildCommand() *cli.Command {
	return &cli.Command{
		Usage:     "make an archive of files, folders, or - for standard input",
		ArgsUsage: "PATH...",
		UsageText: examples(
			"wtc build books/",
			"wtc build -o plain.wtc --include '*.txt' books/ more.tar.gz",
			"wtc build --text-field text --id-field id data.jsonl.gz",
		),
		Flags: slices.Concat([]cli.Flag{
			pathFlag("output", "write `FILE`, or - for standard output (default: the first path's base name plus .wtc)", "o"),
			switchFlag("force", "replace the output if it exists"),
		}, inputFlags(), formFlags(), []cli.Flag{jsonFlag(), quietFlag()}),
		Action: build,
	}
}

func build(c *cli.Context) error {
	if c.NArg() == 0 {
		return misuse("build", "give the files or folders to store, or - for standard input")
	}
	path := cmp.Or(c.String("output"), defaultOutput(c.Args().First(), !c.Bool("no-unpack")))
	return writing(c, newOutput(c), func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
		summary, err := wtc.Build(ctx, path, c.Args().Slice(), opts)
		return written{Archive: path, Summary: summary, headline: wrote(path)}, err
	})
}

// defaultOutput names an archive after the first path that it stores. If that is a file
// to be unpacked, the name leaves out an ending such as .tar.gz.
func defaultOutput(first string, unpacked bool) string {
	if first == "-" {
		return "stdin" + shards.Extension
	}
	if abs, err := filepath.Abs(first); err == nil { // so that "." gives the folder's name
		first = abs
	}
	base := filepath.Base(first)
	if info, err := os.Stat(first); unpacked && err == nil && !info.IsDir() {
		base = compressed.Stem(base)
	} else if base == string(filepath.Separator) {
		base = "root"
	}
	return base + shards.Extension
}
