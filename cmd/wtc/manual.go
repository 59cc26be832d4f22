package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// manual returns the man page, in roff. The cli package can write one too, but only
// by linking a Markdown converter, which every start of wtc would pay for.
func manual() string {
	var page strings.Builder
	escape := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "é", `\('e`, "\n\n", "\n.PP\n")
	put := func(macros, text string) { fmt.Fprintf(&page, "%s\n\\&%s\n", macros, escape.Replace(text)) }
	putExamples := func(command *cli.Command) {
		put(".PP\n.EX", indent(command.UsageText))
		page.WriteString(".EE\n")
	}
	root := rootCommand()
	fmt.Fprintf(&page, ".TH WTC 1 \"\" \"wtc %s\" \"User Commands\"\n.SH NAME\nwtc \\- %s\n", version, root.Usage)
	put(".SH SYNOPSIS", "wtc COMMAND [FLAGS] [ARGUMENTS]")
	put(".SH DESCRIPTION", root.Description)
	putExamples(root)
	// A flag that several commands share is explained under the first of them.
	explained, category := map[string]bool{}, ""
	for _, command := range everyArchiveCommand() {
		if command.Category != category {
			category = command.Category
			fmt.Fprintf(&page, ".SH COMMANDS: %s\n", strings.ToUpper(category))
		}
		put(".SS", synopsis("wtc "+command.Name, command))
		put(".PP", introduction(command))
		putExamples(command)
		var repeated []string
		for _, flag := range command.Flags {
			name := longName(flag)
			_, usage := usageOf(flag)
			if explained[name+usage] {
				repeated = append(repeated, "--"+name)
				continue
			}
			explained[name+usage] = true
			put(".TP\n.B", flagHeading(flag)+"\n"+usage)
		}
		if len(repeated) > 0 {
			put(".PP", "Also, as above: "+strings.Join(repeated, ", ")+".")
		}
	}
	fmt.Fprintf(&page, ".SH COMMANDS: %s\n", strings.ToUpper(helpTitle))
	put(".SS", "wtc completion bash|zsh|fish|powershell")
	put(".PP", "Print the script that completes commands in that shell.")
	put(".SH SEE ALSO", "grep(1). The folder docs of the sources has the query language and the file format.")
	return page.String()
}
