package main

import (
	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func countCommand() *cli.Command {
	return &cli.Command{
		Name:      "count",
		Usage:     "print the number of matches of a word or phrase",
		ArgsUsage: "QUERY",
		Flags:     matchingFlags(),
		Action:    reading(count),
	}
}

func count(c *cli.Context, a *wtc.Archive, out *output) error {
	q, err := queryOf(c)
	if err != nil {
		return err
	}
	n, err := a.Count(c.Context, q)
	if err != nil {
		return err
	}
	if out.json {
		err = object(out, struct {
			Count int64  `json:"count"`
			Query string `json:"query"`
		}{n, q.Text})
	} else {
		err = out.number(n)
	}
	if err == nil && n == 0 {
		return errNotFound
	}
	return err
}
