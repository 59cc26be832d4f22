// Command wtc builds compressed text archives that are their own search index,
// and searches them. Run "wtc help" for its commands.
//
// A command line takes three steps. readLine, in args.go, finds the command and
// sorts the other words into flags and arguments. The cli package then parses
// the line in that order, and calls the command's action. The action calls the
// library, and prints the results through an output.
//
// Each command has a file of its name, and a row in commands.go.
package main

import (
	"context"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	_ "github.com/wtc/wtc/internal/base/warm" // its initialiser shortens start-up

	"github.com/wtc/wtc/internal/base/advice"
)

func main() {
	advice.UseCommandNames()
	line, err := readLine(os.Args[1:])
	if err == nil {
		err = run(line)
	}
	if names := line.names(); slices.Contains(names, "compress") || slices.Contains(names, "decompress") {
		os.Exit(gzipStatus(err))
	}
	os.Exit(status(err))
}

func run(line commandLine) error {
	line.takeArchives()
	// The cli package would take any flag named h, even grep's, as a request for
	// its own help. Ours is in help.go.
	cli.HelpFlag = nil
	return newApp(line).RunContext(context.WithValue(context.Background(), settingsKey{}, line.settings), line.normalized())
}

type settingsKey struct{}

// typedSettings returns the settings of the command line in their order, which the cli package forgets.
func typedSettings(c *cli.Context) []setting {
	settings, _ := c.Context.Value(settingsKey{}).([]setting)
	return settings
}

// newApp returns the application that runs one command line. A query takes less
// time than setting up every command would, so the application has only the
// command that the line names, and only the flags that the line gives.
func newApp(line commandLine) *cli.App {
	app := &cli.App{
		Name:                      "wtc",
		Action:                    rootAction,
		HideHelp:                  true,
		DisableSliceFlagSeparator: true,                         // a comma may be part of a path or a glob
		ExitErrHandler:            func(*cli.Context, error) {}, // status reports every error
		Compiled:                  time.Unix(0, 0),              // or the cli package would stat the program's file
	}
	if len(line.path) == 0 {
		app.Flags = line.givenFlags()
		return app
	}
	for _, command := range line.path {
		command.HideHelp = true // or the queries "help" and "h" would name a subcommand
		command.Flags = nil
	}
	command := line.command()
	command.Subcommands = nil // the line names none, so every argument is the command's own
	command.Flags = line.givenFlags()
	command.Action = withCommonFlags(command.Action, line.names())
	app.Commands = line.path[:1]
	return app
}

// withCommonFlags returns an action that obeys --help and --threads before it does
// the work of the command that names leads to.
func withCommonFlags(action cli.ActionFunc, names []string) cli.ActionFunc {
	return func(c *cli.Context) error {
		if c.Bool("help") {
			return printHelp(names)
		}
		threads, err := number(c, "threads", 0, 0)
		if err != nil {
			return err
		}
		if threads > 0 {
			runtime.GOMAXPROCS(min(threads, maxThreads))
		}
		return action(c)
	}
}
