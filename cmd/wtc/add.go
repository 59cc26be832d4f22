package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/shards"
)

func addCommand() *cli.Command {
	return &cli.Command{
		Usage:     "store more files in an archive; one replaces a document of the same name",
		ArgsUsage: "PATH...",
		UsageText: examples("wtc add more.tar.gz", "wtc add --sync --dry-run books/", "wtc add --sync --keep-old books/"),
		Flags: readingFlags(append(inputFlags(),
			switchFlag("create", "make the archive if there is none"),
			keepOldFlag(),
			switchFlag("sync", "skip files of unchanged size, time and mode, and remove the documents whose files are gone from the given folders"),
			switchFlag("force", "with --sync, go on even if all the files that were stored from a folder are gone"),
			dryRunFlag(), jsonFlag(), quietFlag(),
		)...),
		Action: add,
	}
}

func add(c *cli.Context) error {
	archive, paths := archiveToCreate(c)
	if len(paths) == 0 {
		return misuse("add", "give the files or folders to add, or - for standard input")
	}
	run := func(archive string, out *output) error {
		return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
			done, err := wtc.Add(ctx, archive, paths, opts)
			headline := fmt.Sprintf("added %d (replacing %d) to %s", done.Added, done.Removed-done.Gone, archive)
			if done.Gone > 0 {
				headline += fmt.Sprintf(", and removed %d", done.Gone)
			}
			return changed(archive, done, headline), err
		})
	}
	if archive == "" {
		return withArchive(c, run)
	}
	out := newOutput(c)
	return cmp.Or(run(archive, out), out.flush())
}

// archiveToCreate reads "wtc add --create new.wtc a.txt" as "wtc add --create -a new.wtc a.txt". It returns the
// argument that names an archive which does not exist yet, or "", and the other arguments.
func archiveToCreate(c *cli.Context) (archive string, paths []string) {
	paths = c.Args().Slice()
	i := slices.IndexFunc(paths, func(path string) bool {
		_, err := os.Lstat(path)
		return strings.HasSuffix(path, shards.Extension) && errors.Is(err, fs.ErrNotExist)
	})
	if i < 0 || !c.Bool("create") || c.IsSet("archive") || os.Getenv("WTC_ARCHIVE") != "" {
		return "", paths
	}
	return paths[i], slices.Concat(paths[:i], paths[i+1:])
}
