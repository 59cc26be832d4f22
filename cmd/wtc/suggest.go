package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

// suggest gives hints after a query has found nothing. It warns that .* in a pattern stops at the end of a word.
// If standard error is a terminal, it also tells how to find longer words that hold the query, and names words in
// the archive that are like the query's words.
func suggest(c *cli.Context, a *wtc.Archive, q wtc.Query) error {
	if q.Syntax == wtc.Regexp && (strings.Contains(q.Text, ".*") || strings.Contains(q.Text, ".+")) {
		remark(c, "a pattern matches within one word, so .* stops at a word's end; for other words in between, write 'a b' and give --slop N"+rgAdvice(c, q))
	}
	if !isTerminal(os.Stderr) || c.Bool("quiet-notices") {
		return nil
	}
	wider, err := a.Widen(c.Context, q)
	switch {
	case err != nil:
		return err
	case wider != "" && q.Syntax == wtc.Fixed:
		notice(fmt.Sprintf("only whole words match, but longer words hold the query; '%s' finds those, without -F", wider))
	case wider != "":
		notice(fmt.Sprintf("only whole words match, but longer words hold the query; '%s' finds those", wider))
	}
	suggestions, err := a.Suggest(c.Context, q)
	for _, s := range suggestions {
		notice(fmt.Sprintf("%q is not in the archive; did you mean %s?", s.Word, strings.Join(s.Instead, " or ")))
	}
	return err
}

// suggestTerms is suggest for the first few terms of an expression.
func suggestTerms(c *cli.Context, a *wtc.Archive, e wtc.Expression) error {
	const most = 8
	if !isTerminal(os.Stderr) {
		return nil
	}
	terms, err := e.Terms()
	// Terms knows only the newest format's rule for what a word is. The search itself may still have found words
	// in the expression, under the rule of an archive of format 1.
	if errors.Is(err, wtc.ErrEmptyQuery) {
		return nil
	}
	for _, q := range terms[:min(len(terms), most)] {
		if first, findErr := a.Nth(c.Context, q, 1); first == 0 {
			err = cmp.Or(err, findErr, suggest(c, a, q))
		}
	}
	return err
}
