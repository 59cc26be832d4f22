package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

// This file reads and checks the values of flags, for the commands' actions.

// number returns the whole number that a text flag gives, or fallback if the flag is
// not given. A number below least is an error.
func number(c *cli.Context, name string, least, fallback int) (int, error) {
	if !c.IsSet(name) {
		return fallback, nil
	}
	n, err := strconv.Atoi(c.String(name))
	if err != nil || n < least {
		return 0, fmt.Errorf("--%s takes a whole number from %d, not %q", name, least, c.String(name))
	}
	return n, nil
}

// numbers reads several flags with [number], and keeps the first error.
type numbers struct {
	c   *cli.Context
	err error
}

func (n *numbers) get(name string, least, fallback int) int {
	value, err := number(n.c, name, least, fallback)
	n.err = cmp.Or(n.err, err)
	return value
}

// A choice is a word that a flag accepts, and the value that the word stands for.
type choice[T any] struct {
	name  string
	value T
}

func choiceNames[T any](table []choice[T]) []string {
	names := make([]string, len(table))
	for i, row := range table {
		names[i] = row.name
	}
	return names
}

// chosen returns the value in the table that a [choiceFlag] names, or fallback if the
// flag is not given.
func chosen[T any](c *cli.Context, name string, table []choice[T], fallback T) (T, error) {
	if !c.IsSet(name) {
		return fallback, nil
	}
	return choose(name, c.String(name), table)
}

// choose returns the value in the table that a word names, as the value of a flag.
func choose[T any](flag, word string, table []choice[T]) (none T, _ error) {
	names := choiceNames(table)
	if i := slices.Index(names, word); i >= 0 {
		return table[i].value, nil
	}
	return none, notAChoice(flag, word, names)
}

func notAChoice(flag, word string, choices []string) error {
	last := len(choices) - 1
	return fmt.Errorf("--%s takes %s or %s, not %q", flag, strings.Join(choices[:last], ", "), choices[last], word)
}

// exclusive returns an error if two of the named flags are given.
func exclusive(c *cli.Context, names ...string) error {
	given := slices.DeleteFunc(names, func(name string) bool { return !c.IsSet(name) })
	if len(given) > 1 {
		return misuse(c.Command.Name, fmt.Sprintf("give --%s or --%s, not both", given[0], given[1]))
	}
	return nil
}

// noArguments returns an error if the command was given an argument.
func noArguments(c *cli.Context) error {
	if c.NArg() > 0 {
		return misuse(c.Command.Name, fmt.Sprintf("unexpected argument %q (an archive is named with -a)", c.Args().First()))
	}
	return nil
}
