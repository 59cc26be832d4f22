package main

import (
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/ui/present"
)

func countCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print the number of matches of a word or phrase",
		ArgsUsage: "QUERY",
		Description: `A query is words that follow one another, whatever separates them. A * that
touches a word stands for any word characters. With -E each word is a pattern:
[a-z], [^ab], ., (a|b), *, +, ? and {m,n} are as in grep -E, # is any run of
characters, and no error of -k falls inside <these>. So -E 'as # as' has any one
word in the middle. locate, grep, kwic and words take the same queries.`,
		UsageText: examples(
			"wtc count lighthouse",
			"wtc count -i -k 1 'in the midle of'",
			"wtc count --by-file 'wind*'",
			"wtc count -f phrases.txt",
		),
		Flags: matchingFlags(
			pathFlag("file", "count each line of `FILE` as a query; - is standard input", "f"),
			listFlag("text-field", "with -f, read JSONL, and take each record's field `NAME` as the query; may be repeated"),
			switchFlag("by-file", "print a count for each document that has a match"),
		),
		Action: reading(func(c *cli.Context, a *wtc.Archive, out *output) error {
			if c.IsSet("file") {
				return countFile(c, a, out)
			} else if c.IsSet("text-field") {
				return misuse("count", "--text-field needs -f")
			}
			return queryAction(count).run(c, a, out)
		}),
	}
}

// printTally prints a count, followed by the query and the document's name unless they are empty.
func printTally(out *output, d wtc.DocumentCount, query string) error {
	type tally struct {
		Count int64  `json:"count"`
		Query string `json:"query,omitempty"`
		*present.File
	}
	switch {
	case out.json && d.Name == "":
		return object(out, tally{d.Count, query, nil})
	case out.json:
		return objectIn(out, d.Name, d.Index, func(f present.File) tally { return tally{d.Count, query, &f} })
	default:
		return out.row(slices.DeleteFunc([]string{strconv.FormatInt(d.Count, 10), list.OneLine(query), d.Name}, func(field string) bool { return field == "" })...)
	}
}

// count prints the number of matches of q, or with --by-file the number in each document.
// With -f or --json, each line also gives the query.
func count(c *cli.Context, a *wtc.Archive, q wtc.Query, out *output) error {
	collectLess()
	query := q.Text
	if !out.json && !c.IsSet("file") {
		query = ""
	}
	if c.Bool("by-file") {
		return printAll(a.CountByDocument(c.Context, q), func(d wtc.DocumentCount) error { return printTally(out, d, query) })
	}
	n, err := a.Count(c.Context, q)
	if err != nil {
		return err
	}
	return printCount(out, n, query)
}

// printCount prints a count for the whole archive, and returns errNotFound if it is 0.
func printCount(out *output, n int64, query string) error {
	if err := printTally(out, wtc.DocumentCount{Count: n}, query); err != nil || n > 0 {
		return err
	}
	return errNotFound
}
