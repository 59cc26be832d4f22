package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/text/token"
)

// A separatorWatch looks at grep's matches for one that a user of other greps would not expect, as user=root is for
// the query "user root".
type separatorWatch struct {
	typed   []string // the punctuation of the queries
	example string   // the first such match
}

// newSeparatorWatch returns a watch for some texts with the settings of q. It returns nil if there is to be no
// notice: if nobody is looking, if the query asks for other things between its words, or if a notice on the query's
// own punctuation has said as much.
func newSeparatorWatch(c *cli.Context, out *output, q wtc.Query, texts []string) *separatorWatch {
	loose := q.Slop > 0 || q.WordErrors > 0 || q.AnyOrder || len(q.Stopwords) > 0
	if !out.Terminal || c.Bool("quiet-notices") || q.Exact || loose {
		return nil
	}
	w := new(separatorWatch)
	for _, text := range texts {
		if textNotice(q, text) != "" {
			return nil
		}
		w.typed = append(w.typed, punctuationIn([]byte(strings.ReplaceAll(text, `\`, "")))...)
	}
	if q.JoinHyphens {
		w.typed = append(w.typed, "-")
	}
	return w
}

// punctuationIn returns what stands between and around the words of a text, without any white space.
func punctuationIn(text []byte) (runs []string) {
	end := 0
	for _, word := range token.Current.Words(text) {
		start := cap(text) - cap(word) // each word is a slice of the text
		runs, end = append(runs, strings.Fields(string(text[end:start]))...), start+len(word)
	}
	return append(runs, strings.Fields(string(text[end:]))...)
}

// look looks at the matches of a line that is printed.
func (w *separatorWatch) look(l *wtc.Line) {
	const longest = 60 // characters of the example
	for i := 0; i < len(l.Matches) && w.example == ""; i++ {
		match := l.Text[l.Matches[i].Start:l.Matches[i].End]
		if slices.ContainsFunc(punctuationIn(match), func(run string) bool { return !slices.Contains(w.typed, run) }) {
			w.example = fmt.Sprintf("%.*q", longest, match)
		}
	}
}

// tell writes the notice, if a match has called for it.
func (w *separatorWatch) tell() {
	if w.example != "" {
		notice("some matches, such as " + w.example + ", have more than white space between the words; for only the text as typed, give --exact, or use wtc rg -wF")
	}
}
