package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
)

// A queryAction is the work of a command whose one argument is a query.
type queryAction func(*cli.Context, *wtc.Archive, wtc.Query, *output) error

// searching returns the cli action that opens the archives, reads the query, and calls action.
func searching(action queryAction) cli.ActionFunc { return reading(action.run) }

// run makes the query from the flags and the argument, and calls action with it. If
// nothing is found, it suggests other spellings.
func (action queryAction) run(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	if err != nil {
		return err
	}
	if c.NArg() != 1 {
		return misuse(c.Command.Name, "give one query, in quotes if it is a phrase; -g picks documents")
	}
	return action.runAny(c, a, q, c.Args().Slice(), nil, out)
}

// runAny is like run for several query texts, such as those of grep's -e, which share the settings of q. It gives
// notices, explanations and suggestions for each text, but calls action only once, with the first text as the
// query. The action must itself search for any other texts, and keep to the documents of any names.
func (action queryAction) runAny(c *cli.Context, a *wtc.Archive, q wtc.Query, texts, names []string, out *output) error {
	if len(names) == 0 { // with names, grep itself would not read standard input
		defer watchStdin(c)()
	}
	a, err := toSearch(c, a, q.Globs, names...)
	if err != nil {
		return err
	}
	for _, q.Text = range texts {
		if message := textNotice(q, q.Text); message != "" {
			remark(c, message+rgAdvice(c, q))
		}
		err = cmp.Or(err, explain(c, a, q))
	}
	if err != nil {
		return err
	}
	q.Text = texts[0]
	err = action(c, a, q, out)
	if errors.Is(err, errNotFound) || err == nil && c.Bool("invert-match") {
		err = cmp.Or(out.flush(), remarkOnWithin(c, a, q, names...), err)
	}
	if errors.Is(err, errNotFound) && !c.Bool("quiet") && !c.Bool("invert-match") {
		for _, q.Text = range texts {
			err = cmp.Or(out.flush(), suggest(c, a, q), err)
		}
	}
	return err
}

// explain prints how q will be searched for, if --explain is given.
func explain(c *cli.Context, a *wtc.Archive, q wtc.Query) error {
	if !c.Bool("explain") {
		return nil
	}
	text, err := a.Explain(c.Context, q)
	fmt.Fprint(os.Stderr, terminal.Escape(text, true))
	return err
}
