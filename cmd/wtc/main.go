// Command wtc builds compressed text archives that are their own search index,
// and searches them. Run "wtc help" for its commands.
package main

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	_ "github.com/wtc/wtc/internal/warm" // for its initialiser
)

func main() { os.Exit(status(run(os.Args[1:]))) }

func run(args []string) error {
	if len(args) > 0 && slices.Contains([]string{"help", "completion", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd}, args[0]) {
		return explainCommands(args)
	}
	switch c, err := parse(args); {
	case err != nil:
		return err
	case c == nil:
		return explainCommands(args)
	case c.on("help"):
		return explainCommands([]string{"help", c.name})
	default:
		if err := setThreads(c); err != nil {
			return err
		}
		return c.action(c)
	}
}
