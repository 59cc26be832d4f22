// Command wtc builds compressed text archives that are their own search index,
// and searches them. Run "wtc help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	_ "github.com/wtc/wtc/internal/warm" // for its initialiser
)

// errNotFound ends a command with status 1, and no message.
var errNotFound = errors.New("nothing found")

// errReported ends a command with status 2, after it has printed its own errors.
var errReported = errors.New("see the errors above")

func main() { os.Exit(status(run(os.Args[1:]))) }

func commands() []*cli.Command {
	return []*cli.Command{
		buildCommand(), countCommand(), locateCommand(), snippetCommand(),
		grepCommand(), kwicCommand(), wordsCommand(), searchCommand(),
		catCommand(), extractCommand(), lsCommand(), statsCommand(), verifyCommand(),
		addCommand(), rmCommand(), compactCommand(), mergeCommand(), serveCommand(),
	}
}

func run(args []string) error {
	cli.HelpFlag = switchFlag("help", "show help") // without -h, which grep has for itself
	app := &cli.App{
		Name:      "wtc",
		HelpName:  "wtc",
		Usage:     "a compressed text archive that is its own search index",
		UsageText: "wtc COMMAND [FLAGS] [ARGUMENTS]",
		Commands:  commands(),

		DisableSliceFlagSeparator: true, // globs and file names may hold commas
		// Errors are reported once, by status.
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError:   usageError,
	}
	for _, command := range app.Commands {
		command.Flags = append(command.Flags, threadsFlag())
		command.Before, command.OnUsageError = setThreads, usageError
		command.HideHelpCommand = true // or "wtc count help" would not count
	}
	args, err := normalize(args, app.Commands)
	if err != nil {
		return err
	}
	return app.Run(append([]string{app.Name}, args...))
}

func usageError(c *cli.Context, err error, _ bool) error { return misuse(c.Command.Name, err.Error()) }

// misuse returns the error for a command line that makes no sense.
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
	}
	return 2
}

// suggestForce adds the way out to an error about a file that exists.
func suggestForce(err error) error {
	if exists, ok := errors.AsType[*fs.PathError](err); ok && exists.Op == "create" && errors.Is(exists, fs.ErrExist) {
		return fmt.Errorf("%s exists; use --force to replace it", exists.Path)
	}
	return err
}

// interruptible returns a context that a signal cancels, for commands that have
// files to clean up. A second signal ends the process as usual.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
