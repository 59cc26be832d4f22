package main

import (
	"embed"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// completionScripts has a script for each shell. A script knows nothing of wtc's
// commands: at each press of Tab it asks the hidden command in complete.go.
//
//go:embed completions
var completionScripts embed.FS

func completionCommand() *cli.Command {
	return &cli.Command{
		Category:    helpTitle,
		Usage:       "print the script that completes commands in a shell",
		Description: "The help of each shell's command says how to load its script.",
		Flags:       []cli.Flag{helpFlag(nil)},
		Subcommands: []*cli.Command{
			shellCommand("bash", "wtc.bash", "",
				"source <(wtc completion bash)", "wtc completion bash > /etc/bash_completion.d/wtc"),
			shellCommand("zsh", "wtc.zsh", "\nBoth need zsh's completion system: autoload -U compinit; compinit",
				"source <(wtc completion zsh)", `wtc completion zsh > "${fpath[1]}/_wtc"`),
			shellCommand("fish", "wtc.fish", "",
				"wtc completion fish | source", "wtc completion fish > ~/.config/fish/completions/wtc.fish"),
			shellCommand("powershell", "wtc.ps1", "",
				"wtc completion powershell | Out-String | Invoke-Expression", "wtc completion powershell | Add-Content $PROFILE"),
		},
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return unknownSubcommand(c, "wtc completion")
			}
			return misuse("wtc", "give bash, zsh, fish or powershell")
		},
	}
}

// shellCommand returns the command that prints one shell's script. Its help has two examples: load, which loads
// the script now, and install, which installs it. note is added to the help's description.
func shellCommand(shell, file, note, load, install string) *cli.Command {
	return &cli.Command{
		Name:        shell,
		Usage:       "print the script for " + shell,
		Description: "The first example loads it into this shell, and the second installs it for new ones." + note,
		UsageText:   examples(load, install),
		Flags:       []cli.Flag{helpFlag(nil), noDescriptionsFlag()},
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return unknownSubcommand(c, "wtc completion "+shell)
			}
			return printScript(file, c.Bool("no-descriptions"))
		},
	}
}

func noDescriptionsFlag() cli.Flag {
	return switchFlag("no-descriptions", "offer commands and flags without their descriptions")
}

func printScript(file string, noDescriptions bool) error {
	script, err := completionScripts.ReadFile("completions/" + file)
	if err != nil {
		return err
	}
	// A checkout on Windows may have CRLF, which the other systems' shells cannot read.
	text := strings.ReplaceAll(string(script), "\r\n", "\n")
	if noDescriptions {
		text = strings.ReplaceAll(text, " __complete ", " __complete --no-descriptions ")
	}
	_, err = fmt.Print(text)
	return err
}

func unknownSubcommand(c *cli.Context, parent string) error {
	return misuse("wtc", fmt.Sprintf("unknown command %q for %q", c.Args().First(), parent))
}
