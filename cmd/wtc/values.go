package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// number returns the value of a textFlag, which must be at least least.
func number(c *call, name string, least, fallback int) (int, error) {
	if !c.Changed(name) {
		return fallback, nil
	}
	n, err := strconv.Atoi(c.text(name))
	if err != nil || n < least {
		return 0, fmt.Errorf("--%s takes a whole number from %d, not %q", name, least, c.text(name))
	}
	return n, nil
}

// numbers reads several of those, and keeps the first error.
type numbers struct {
	c   *call
	err error
}

func (n *numbers) get(name string, least, fallback int) int {
	value, err := number(n.c, name, least, fallback)
	n.err = cmp.Or(n.err, err)
	return value
}

// choice returns the place of a choiceFlag's value among its choices, or 0 if it is not given.
func (c *call) choice(name string) (int, error) {
	if !c.Changed(name) {
		return 0, nil
	}
	names := c.flags[slices.IndexFunc(c.flags, func(f flag) bool { return f.name == name })].choices
	i, last := slices.Index(names, c.text(name)), len(names)-1
	if i < 0 {
		return 0, fmt.Errorf("--%s takes %s or %s, not %q", name, strings.Join(names[:last], ", "), names[last], c.text(name))
	}
	return i, nil
}

// exclusive returns an error if two of the named flags are given.
func exclusive(c *call, names ...string) error {
	given := slices.DeleteFunc(names, func(name string) bool { return !c.Changed(name) })
	if len(given) > 1 {
		return misuse(c.name, fmt.Sprintf("give --%s or --%s, not both", given[0], given[1]))
	}
	return nil
}

func noArguments(c *call) error {
	if c.NArg() > 0 {
		return misuse(c.name, fmt.Sprintf("unexpected argument %q (an archive is named with -a)", c.Arg(0)))
	}
	return nil
}
