package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/words/query"
)

// matchingFlags returns the flags of a command that takes a query: the command's own,
// followed by those that say how a query matches.
func matchingFlags(own ...cli.Flag) []cli.Flag {
	return readingFlags(append(own,
		switchFlag("fixed-strings", "take * literally, and not for any word characters", "F"),
		switchFlag("extended-regexp", "take each word of the query as a regular expression for a whole word", "E"),
		caseFlag(),
		accentsFlag(),
		exactFlag(),
		textFlag("errors", "allow `N` character errors, summed over the words", "k"),
		textFlag("cost", "weigh an inserted, a deleted and a substituted character as `I,D,S` (default: 1,1,1)"),
		textFlag("word-errors", "allow `N` words inserted, missing or replaced"),
		textFlag("slop", "allow `N` other words, in all, between the query's"),
		switchFlag("any-order", "allow the words in any order"),
		pathFlag("stopwords", "pass over the words of `LIST`: en, or a file"),
		switchFlag("join-hyphens", "also match a word that a hyphen and a line break cut in two"),
		textFlag("within", "match only inside one `UNIT`: line, sentence, paragraph or tag:NAME"),
		globFlag(),
		choiceFlag("scan", "search a flat archive by `METHOD`: auto (the default), sunday, filter or shift-or", scans()),
		switchFlag("explain", "also print the words matched, their codewords and the plan, on standard error"),
		jsonFlag(),
	)...)
}

func scans() []choice[wtc.Scan] {
	return []choice[wtc.Scan]{{"auto", wtc.ScanAuto}, {"sunday", wtc.ScanSunday}, {"filter", wtc.ScanFilter}, {"shift-or", wtc.ScanShiftOr}}
}

func caseFlag() cli.Flag {
	return switchFlag("ignore-case", "ignore case, by Unicode case folding", "i")
}

func accentsFlag() cli.Flag { return switchFlag("ignore-accents", "let cafe find café") }

func exactFlag() cli.Flag { return switchFlag("exact", "require the separators to be as typed") }

func globFlag() cli.Flag {
	return listFlag("glob", "search only documents whose name matches `GLOB`, or with !GLOB does not", "g")
}

// matchingOf returns a query with the options that the matchingFlags give, and no text yet.
func matchingOf(c *cli.Context) (wtc.Query, error) {
	n := numbers{c: c}
	q := wtc.Query{
		IgnoreCase: c.Bool("ignore-case"), IgnoreAccents: c.Bool("ignore-accents"), Exact: c.Bool("exact"),
		Errors: n.get("errors", 0, 0), WordErrors: n.get("word-errors", 0, 0), Slop: n.get("slop", 0, 0),
		AnyOrder: c.Bool("any-order"), JoinHyphens: c.Bool("join-hyphens"), Within: c.String("within"), Globs: c.StringSlice("glob"),
	}
	if c.Bool("fixed-strings") {
		q.Syntax = wtc.Fixed
	} else if c.Bool("extended-regexp") {
		q.Syntax = wtc.Regexp
	}
	var scanErr, costErr, listErr error
	q.Scan, scanErr = chosen(c, "scan", scans(), wtc.ScanAuto)
	if c.IsSet("cost") {
		q.Costs, costErr = costsOf(c)
	}
	if c.IsSet("stopwords") {
		q.Stopwords, listErr = readStopwords(c.String("stopwords"))
		remark(c, query.StopwordsNotice(q.Stopwords, c.Command.Name == "words" || c.Command.Name == "keywords"))
	}
	return q, cmp.Or(n.err, exclusive(c, "fixed-strings", "extended-regexp"), scanErr, costErr, listErr)
}

// signsNotice returns the notice on a text, as a query with the settings of q. It leaves out the notice on the stop
// list, which matchingOf has given.
func signsNotice(q wtc.Query, text string) string {
	q.Text, q.Stopwords = text, nil
	return q.Notice()
}

func costsOf(c *cli.Context) (wtc.Costs, error) {
	var costs []int
	fields := strings.Split(c.String("cost"), ",")
	for _, field := range fields {
		if n, err := strconv.Atoi(strings.TrimSpace(field)); err == nil && n > 0 {
			costs = append(costs, n)
		}
	}
	if len(fields) != 3 || len(costs) != 3 {
		return wtc.Costs{}, fmt.Errorf("--cost takes three whole numbers from 1, such as 1,1,2, not %q", c.String("cost"))
	}
	return wtc.Costs{Insert: costs[0], Delete: costs[1], Substitute: costs[2]}, nil
}

// readStopwords returns the built-in list if name is "en". Otherwise it returns the lines
// of the named file, without their # comments.
func readStopwords(name string) ([]string, error) {
	if name == "en" {
		return wtc.EnglishStopwords(), nil
	}
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("reading stop words: %w; give en, or a file of words", err)
	}
	var words []string
	lines := list.Scanner(bytes.NewReader(text))
	for lines.Scan() {
		line, _, _ := strings.Cut(lines.Text(), "#")
		words = append(words, line)
		if list.CheckEncoding(line) != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, len(words), list.ErrEncoding)
		}
	}
	return words, lines.Err()
}
