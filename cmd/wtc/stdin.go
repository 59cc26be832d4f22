package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"
)

// watchStdin writes a notice if a search is given text on standard input, since it searches the archive and not
// that text. It never reads the input, and never waits for it. The caller defers the returned function, which
// looks once more, for text that has arrived during the search.
func watchStdin(c *cli.Context) (again func()) {
	settled := c.Bool("quiet-notices") || readsStdin(c)
	look := func() {
		if !settled && stdinHasText() {
			settled = true
			remark(c, fmt.Sprintf("standard input is not searched, as wtc %s searches the archive; to search piped text, pipe it into rg or grep instead", c.Command.Name))
		}
	}
	look()
	return look
}

// readsStdin reports whether a flag, such as -f, names standard input as its file.
func readsStdin(c *cli.Context) bool { return slices.ContainsFunc(typedSettings(c), namesStdin) }

func namesStdin(s setting) bool {
	return takesPath(s.flag) && slices.Contains([]string{"-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"}, s.value)
}

// stdinHasText reports whether standard input is a file or a pipe that seems to be meant for this command.
func stdinHasText() bool {
	info, err := os.Stdin.Stat()
	switch {
	case err != nil:
		return false
	case info.Mode().IsRegular():
		// A file that has been read in part belongs to someone else, such as a shell's loop over its lines.
		offset, err := os.Stdin.Seek(0, io.SeekCurrent)
		return err == nil && offset == 0 && info.Size() > 0
	default:
		return info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0 && pipeIsFed(info)
	}
}
