package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wtc/wtc"
)

func wordsCommand() command {
	return command{
		summary:   "print COUNT<TAB>WORD for the words that match a pattern, by default all",
		arguments: "[PATTERN]",
		examples:  []string{"wtc words --top 20", "wtc words '*ness'", "wtc words --near sea --stopwords en"},
		flags: matchingFlags(
			textFlag("top", "print only the `N` most frequent"),
			textFlag("range", "print only the words from A to B in sorted order, given as `A..B`"),
			textFlag("near", "count only the words around the matches of `QUERY`"),
			textFlag("window", "with --near, count `N` words on each side (default: 5)"),
		),
		action: reading(words),
	}
}

func words(c *call, a *wtc.Archive, out *output) error {
	q, err := matchingOf(c)
	n := numbers{c: c}
	top, opts := n.get("top", 1, math.MaxInt), wtc.WordsOptions{Window: n.get("window", 1, 0)}
	if err = cmp.Or(err, n.err); err != nil {
		return err
	}
	var ranged bool
	switch opts.From, opts.To, ranged = strings.Cut(c.text("range"), ".."); {
	case c.Changed("range") && !ranged:
		return fmt.Errorf("--range takes two words with .. between them, such as held..hold, not %q", c.text("range"))
	case c.NArg() > 1:
		return misuse("words", "give one pattern at most")
	case c.Changed("near"):
		opts.Near = new(q)
		opts.Near.Text, opts.Near.Stopwords = c.text("near"), nil
	case c.Changed("window"):
		return misuse("words", "--window needs --near")
	case c.Changed("within"):
		return misuse("words", "--within needs --near")
	}
	q.Text = c.Arg(0)
	searched := cmp.Or(opts.Near, &q)
	if searched.Text != "" {
		if err := explain(c, a, *searched); err != nil {
			return err
		}
	}

	list, err := a.Words(c.ctx, q, opts)
	switch {
	case err != nil:
		return err
	case len(list) == 0 && searched.Text != "":
		return cmp.Or(suggest(c, a, *searched), errNotFound)
	case len(list) == 0:
		return errNotFound
	}
	for _, w := range list[:min(top, len(list))] {
		if out.json {
			err = object(out, struct {
				Count int64  `json:"count"`
				Word  string `json:"word"`
			}{w.Count, w.Word})
		} else {
			err = out.row(strconv.FormatInt(w.Count, 10), w.Word)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
