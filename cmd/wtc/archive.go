package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

const extension = ".wtc"

// reading returns the action of a command that reads an archive and prints.
func reading(action func(*cli.Context, *wtc.Archive, *output) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		return withArchive(c, func(path string, out *output) error {
			// The archive is left open: the end of the process unmaps it for less.
			a, err := wtc.Open(path)
			if err != nil {
				return err
			}
			return action(c, a, out)
		})
	}
}

// withArchive calls action with the path of the archive that a command is about.
func withArchive(c *cli.Context, action func(path string, out *output) error) error {
	path, err := archivePath(c)
	if err != nil {
		return err
	}
	out := newOutput(c)
	err = action(path, out)
	if missing, ok := errors.AsType[*fs.PathError](err); ok && missing.Path == path && errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: no such archive; check the path, or make it with wtc build", path)
	}
	return cmp.Or(out.flush(), err)
}

func archivePath(c *cli.Context) (string, error) {
	if named := c.StringSlice("archive"); len(named) > 1 {
		return "", fmt.Errorf("%d archives are named (%s); give -a once", len(named), strings.Join(named, ", "))
	} else if len(named) == 1 {
		return named[0], nil
	}
	if path := os.Getenv("WTC_ARCHIVE"); path != "" {
		return path, nil
	}
	entries, err := os.ReadDir(".")
	if err != nil {
		return "", fmt.Errorf("looking for an archive: %w; name one with -a", err)
	}
	var found []string
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), extension) && !entry.IsDir() {
			found = append(found, entry.Name())
		}
	}
	const shown = 8
	switch n := len(found); {
	case n == 0:
		return "", errors.New("no *.wtc in this folder; name an archive with -a, or make one with wtc build")
	case n == 1:
		return found[0], nil
	case n > shown:
		found = append(found[:shown], fmt.Sprintf("and %d more", n-shown))
	}
	return "", fmt.Errorf("several archives in this folder (%s); choose one with -a", strings.Join(found, ", "))
}

// collectLess is for commands that decode text but keep little. By default the
// garbage collector would start within milliseconds, and take longer than they do.
func collectLess() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(400)
		// Only its first run is put off, so a long line takes no more memory for this.
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
