package main

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
	"github.com/wtc/wtc/internal/ui/settings"
)

// passageWords is the default length of the passage that is shown with each hit.
const passageWords = 24

func searchCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print SCORE<TAB>NAME for the documents that best satisfy an expression",
		ArgsUsage: "EXPR",
		Description: `EXPR has words, "phrases", prefix*, fuzzy~1, AND (which is implied), OR, NOT, NEAR/n and
parentheses. Scores are by BM25.`,
		UsageText: examples("wtc search storm sea", `wtc search --top 3 '(storm OR gale) "at sea" NOT wreck*'`),
		Flags: readingFlags(append(withSettings([]cli.Flag{
			textFlag("top", "print the `N` best (default: 10)"),
			switchFlag("files-with-matches", "print the names of all that satisfy it, unranked", "l"),
			textFlag("words", "show a passage of `N` words from each (default: 24 on a terminal or with --json, else 0)"),
			switchFlag("case-sensitive", "distinguish upper and lower case"),
			switchFlag("ignore-case", "ignore case, as it does by default", "i"),
			colorFlag(), jsonFlag(),
		}, settings.Expression), timeFlags()...)...),
		Action: reading(search),
	}
}

func search(c *cli.Context, a *wtc.Archive, out *output) error {
	collectLess()
	n, words := numbers{c: c}, 0
	if out.Terminal || out.json {
		words = passageWords
	}
	opts := wtc.SearchOptions{Top: n.get("top", 1, 0), Words: n.get("words", 0, words)}
	q, err := matchingOf(c)
	err = cmp.Or(err, n.err, out.setColor(c), exclusive(c, "files-with-matches", "top"), exclusive(c, "case-sensitive", "ignore-case"))
	if err != nil {
		return err
	}
	if c.NArg() == 0 {
		return misuse("search", "give an expression")
	}
	e := settings.ExpressionOf(q, strings.Join(c.Args().Slice(), " "), c.Bool("case-sensitive"))
	defer watchStdin(c)()
	remark(c, e.Notice())
	if a, err = toSearch(c, a, e.Globs); err != nil {
		return err
	}
	if c.Bool("files-with-matches") {
		err = printAll(a.Matching(c.Context, e), func(d wtc.Document) error { return out.name(d.Name, d.Index) })
	} else {
		err = printHits(c, a, e, opts, out)
	}
	if errors.Is(err, errNotFound) {
		return cmp.Or(suggestTerms(c, a, e), err)
	}
	return err
}

func printHits(c *cli.Context, a *wtc.Archive, e wtc.Expression, opts wtc.SearchOptions, out *output) error {
	hits, err := a.Search(c.Context, e, opts)
	if err != nil || len(hits) == 0 {
		return cmp.Or(err, errNotFound)
	}
	for _, hit := range hits {
		if err := printHit(out, hit); err != nil {
			return err
		}
	}
	return nil
}

func printHit(out *output, hit wtc.Hit) error {
	p := hit.Passage
	if out.json {
		type place struct {
			Pos     int64  `json:"pos"`
			Line    int64  `json:"line"`
			Passage string `json:"passage"`
		}
		var at *place
		if p.Tokens > 0 {
			at = &place{p.First, p.Line, strings.TrimSpace(p.Text)}
		}
		type scored struct {
			Score float64 `json:"score"`
			present.File
			*place
		}
		return objectIn(out, hit.Name, hit.Index, func(f present.File) scored { return scored{hit.Score, f, at} })
	}
	out.Field(out.Colors.Line, strconv.FormatFloat(hit.Score, 'f', 6, 64))
	out.Raw("\t")
	out.Field(out.Colors.Name, hit.Name)
	if err := out.endLine(); err != nil || p.Tokens == 0 {
		return err
	}
	out.Raw("\t")
	text := strings.TrimRightFunc(p.Text, unicode.IsSpace)
	at := len(text) - len(strings.TrimSpace(text))
	for _, m := range p.Marks {
		out.Raw(oneLine(text[min(at, m.Start):m.Start]))
		at = min(m.End, len(text))
		out.Field(out.Colors.Match, oneLine(text[m.Start:at]))
	}
	out.Raw(oneLine(text[at:]))
	return out.endLine()
}
