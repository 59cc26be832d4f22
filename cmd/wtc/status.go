package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
)

// errNotFound ends a command with status 1, and no message.
var errNotFound = errors.New("nothing found")

// errReported ends a command with status 2, after it has printed its own errors.
var errReported = errors.New("see the errors above")

// misuse returns the error for a command line that makes no sense. It points to the help
// of the command, or to the general help if command is "wtc".
func misuse(command, problem string) error {
	return fmt.Errorf("%s; see %s --help", problem, strings.TrimSuffix("wtc "+command, " wtc"))
}

// status reports err, and returns the exit status that grep would give.
func status(err error) int {
	switch {
	case err == nil || closedPipe(err):
		return 0
	case errors.Is(err, errNotFound):
		return 1
	case errors.Is(err, errReported):
	case errors.Is(err, context.Canceled):
		notice("interrupted")
	default:
		notice(err.Error())
		if internal, ok := errors.AsType[*wtc.InternalError](err); ok {
			fmt.Fprint(os.Stderr, terminal.Escape(internal.Stack, true))
		}
	}
	return 2
}

// errWarned ends wtc compress with status 2, after it has printed its own warnings.
var errWarned = errors.New("see the warnings above")

// gzipStatus reports err, and returns the exit status that gzip would give: 1 for an error, and 2 for a warning.
func gzipStatus(err error) int {
	if errors.Is(err, errWarned) {
		return 2
	}
	return min(status(err), 1)
}

// suggestForce rewords an error about a file that already exists, to mention --force.
func suggestForce(err error) error {
	if exists, ok := errors.AsType[*fs.PathError](err); ok && exists.Op == "create" && errors.Is(exists, fs.ErrExist) {
		return fmt.Errorf("%s exists; use --force to replace it", exists.Path)
	}
	return err
}

// closedPipe reports whether err means that the reader of standard output has gone, as
// head does. On Unix, SIGPIPE usually ends the process first, also without a message.
func closedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows' own codes
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
