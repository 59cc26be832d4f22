package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// version is the release. The Makefile reads this line to name the packages.
const version = "1.1.0"

// helpTitle is the title under which the help lists the helpCommands.
const helpTitle = "Get help"

func helpCommand() *cli.Command {
	return &cli.Command{
		Category:  helpTitle,
		Usage:     "explain a command, with examples",
		ArgsUsage: "[COMMAND]",
		UsageText: examples("wtc help", "wtc help grep", "wtc help completion bash"),
		Flags:     []cli.Flag{helpFlag(nil)},
		Action:    func(c *cli.Context) error { return printHelp(c.Args().Slice()) },
	}
}

// printHelp prints the help of the command that names leads to. With no names it prints the
// help of wtc itself.
func printHelp(names []string) error {
	command, err := commandAt(names)
	if err != nil {
		return err
	}
	_, err = fmt.Print(helpPage(strings.Join(append([]string{"wtc"}, names...), " "), command))
	return err
}

// commandAt returns the command that names leads to, such as "grep" or "completion", "bash".
func commandAt(names []string) (*cli.Command, error) {
	command := rootCommand()
	for _, name := range names {
		command = command.Command(name)
		if command == nil {
			return nil, misuse("wtc", fmt.Sprintf("unknown command %q", name))
		}
	}
	return command, nil
}

// helpPage returns the help of a command, which is called as fullName.
func helpPage(fullName string, command *cli.Command) string {
	var page strings.Builder
	section := func(title, text string) {
		if text != "" {
			fmt.Fprintf(&page, "\n%s:\n%s\n", title, indent(text))
		}
	}
	page.WriteString(introduction(command) + "\n")
	section("Usage", synopsis(fullName, command))
	section("Examples", command.UsageText)
	for rest := command.Subcommands; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Category == rest[0].Category {
			n++
		}
		section(cmp.Or(rest[0].Category, "Available Commands"), commandTable(rest[:n]))
		rest = rest[n:]
	}
	section("Flags", flagTable(command.Flags))
	if len(command.Subcommands) > 0 {
		fmt.Fprintf(&page, "\nUse \"%s [command] --help\" for more information about a command.\n", fullName)
	}
	return page.String()
}

// introduction returns a command's summary as a sentence, and then its description.
func introduction(command *cli.Command) string {
	if command.Name == "" { // the description of wtc itself opens with its summary
		return command.Description
	}
	return strings.TrimSpace(strings.ToUpper(command.Usage[:1]) + command.Usage[1:] + ".\n\n" + command.Description)
}

func synopsis(fullName string, command *cli.Command) string {
	if len(command.Subcommands) > 0 {
		return fullName + "\n" + fullName + " [command]"
	}
	return strings.TrimSpace(fullName + " [FLAGS] " + command.ArgsUsage)
}

func commandTable(commands []*cli.Command) string {
	var rows []string
	for _, command := range commands {
		rows = append(rows, fmt.Sprintf("%-11s %s", command.Name, command.Usage))
	}
	return strings.Join(rows, "\n")
}

// flagTable returns a line for each flag, with the long names in one column and the
// explanations in another.
func flagTable(flags []cli.Flag) string {
	rows, width := make([]string, len(flags)), 0
	for i, flag := range flags {
		rows[i] = flagHeading(flag)
		if letterOf(flag) == "" {
			rows[i] = "    " + rows[i]
		}
		width = max(width, len(rows[i]))
	}
	for i, flag := range flags {
		_, usage := usageOf(flag)
		rows[i] = fmt.Sprintf("%-*s   %s", width, rows[i], usage)
	}
	return strings.Join(rows, "\n")
}

// flagHeading returns a flag's names and the name of its value, as in "-k, --errors N".
func flagHeading(flag cli.Flag) string {
	valueName, _ := usageOf(flag)
	return strings.TrimSpace(spelling(flag) + " " + valueName)
}

func indent(lines string) string { return "  " + strings.ReplaceAll(lines, "\n", "\n  ") }
