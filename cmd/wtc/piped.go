package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/tempfile"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
)

// openArchives is [wtc.Open], but also opens the archives that copyPiped has put in the context.
func openArchives(ctx context.Context, paths ...string) (*wtc.Archive, error) {
	opened, err := corpus.OpenArchive(ctx, paths)
	a, _ := opened.(*wtc.Archive)
	return a, err
}

// copyPiped copies the archives that come from standard input or from pipes to temporary files, since an archive is
// not read in order. It puts the copies in the command's context, and release removes them.
func copyPiped(c *cli.Context, paths []string) (release func(), _ error) {
	settings := store.Settings{Piped: map[string]*os.File{}}
	var copies []*tempfile.File
	release = func() {
		for _, f := range copies {
			_ = f.Close() // it was only read
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); settings.Piped[path] != nil || path != shards.Stdin && (err != nil || info.Mode()&fs.ModeNamedPipe == 0) {
			continue
		}
		f, err := copyOfPipe(c, path)
		if err != nil {
			release()
			return nil, err
		}
		copies, settings.Piped[path] = append(copies, f), f.File
	}
	if len(copies) > 0 {
		c.Context = store.WithSettings(c.Context, settings)
	}
	return release, nil
}

func copyOfPipe(c *cli.Context, path string) (*tempfile.File, error) {
	var src io.Reader = os.Stdin
	switch {
	case changesArchive(c.Command.Name):
		return nil, fmt.Errorf("wtc %s changes an archive's file, and cannot change one that comes through a pipe; save it as a file first", c.Command.Name)
	case path != shards.Stdin:
		pipe, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer pipe.Close()
		src = pipe
	case isTerminal(os.Stdin):
		return nil, misuse(c.Command.Name, "an archive is not read from a terminal")
	case wantsStdinToo(c):
		return nil, misuse(c.Command.Name, "standard input cannot be both the archive and another file")
	}
	f, _, err := tempfile.Copy("wtc-archive-", src)
	return f, err
}

// wantsStdinToo reports whether a command reads something other than an archive from standard input.
func wantsStdinToo(c *cli.Context) bool {
	if slices.Contains([]string{"snippet", "overlap", "verify"}, c.Command.Name) && slices.Contains(c.Args().Slice(), "-") {
		return true
	}
	return slices.ContainsFunc(typedSettings(c), func(s setting) bool {
		return namesStdin(s) && longName(s.flag) != "archive" && longName(s.flag) != "output"
	})
}
