package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/glob"
)

// suggest follows a query that found nothing. If standard error is a terminal, it names
// words in the archive that are like the query's, and says if -g picks no document.
func suggest(c *cli.Context, a *wtc.Archive, q wtc.Query) error {
	if !isTerminal(os.Stderr) {
		return nil
	}
	if len(q.Globs) > 0 && !selectsAny(c, a, q) {
		notice("-g picks no document; wtc ls lists their names")
	}
	suggestions, err := a.Suggest(c.Context, q)
	for _, s := range suggestions {
		notice(fmt.Sprintf("%q is not in the archive; did you mean %s?", s.Word, strings.Join(s.Instead, " or ")))
	}
	return err
}

// selectsAny reports whether the globs of q pick any document.
func selectsAny(c *cli.Context, a *wtc.Archive, q wtc.Query) bool {
	filter, _ := glob.Parse(q.Globs) // the search has parsed them without an error
	for doc, err := range a.Documents(c.Context) {
		if err != nil || filter.Selects(doc.Name) {
			return true
		}
	}
	return false
}

// suggestTerms is suggest for the first few terms of an expression.
func suggestTerms(c *cli.Context, a *wtc.Archive, e wtc.Expression) error {
	const most = 8
	terms, err := e.Terms()
	for i, q := range terms[:min(len(terms), most)] {
		if i > 0 {
			q.Globs = nil // so that the notice about -g comes only once
		}
		err = cmp.Or(err, suggest(c, a, q))
	}
	return err
}
