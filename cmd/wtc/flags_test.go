package main

import (
	"slices"
	"testing"

	"github.com/urfave/cli/v2"
)

// A script cannot hold this case, since its file would not be UTF-8.
func TestAListKeepsBytesThatAreNotUTF8(t *testing.T) {
	line, err := readLine([]string{"count", "-a", "\xff.wtc", "--archive", " a,b ", "-a", ""})
	check(t, err)
	var got []string
	line.command().Action = func(c *cli.Context) error {
		got = c.StringSlice("archive")
		return nil
	}
	check(t, newApp(line).Run(line.normalized()))
	if want := []string{"\xff.wtc", " a,b ", ""}; !slices.Equal(got, want) {
		t.Errorf("the archives are %q, want %q", got, want)
	}
}

// The cli package sees only the flags that a line gives, so it would not notice a clash.
func TestNoTwoFlagsOfACommandShareAName(t *testing.T) {
	for _, command := range rootCommand().Subcommands {
		seen := map[string]bool{}
		for _, flag := range command.Flags {
			for _, name := range flag.Names() {
				if seen[name] {
					t.Errorf("%s has two flags named %s", command.Name, name)
				}
				seen[name] = true
			}
		}
	}
}
