// Package settings is the table of a query's settings. The command makes its flags from the table, the server
// its parameters, and wtc-beam its flags, so a new setting is one new row.
//
// The row "word-errors" is the flag --word-errors and the parameter word_errors. Each program reads the value in
// its own way, and passes it to the row's function, which stores it in a [wtc.Query].
package settings

import (
	"bytes"
	"fmt"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/ui/list"
)

// A Setting is one row of the table.
type Setting struct {
	Name, Letter string
	Help         string // a word in backquotes is the name of the value
	Group        Group
	NotIn        Program // the programs that lack the setting

	// A setting has exactly one of these functions. Switch is called if the setting is on, and Text for each
	// value that is given.
	Switch func(*wtc.Query)
	Number func(*wtc.Query, int)
	Text   func(*wtc.Query, string) error

	// These describe the values of a setting that has Text.
	Choices   []string // the only valid values, of which the first is the default; nil if any text is valid
	Repeats   bool     // several values may be given
	ReadsFile bool     // the value may name a local file, so the server never takes the setting
}

// A Group is a set of settings that a command or a route takes together.
type Group uint8

// The groups, and the unions of them that the commands take.
const (
	Documents Group = 1 << iota // which documents are searched
	Case
	Accents
	Separators
	Stopwords
	Patterns // how one word of the query matches
	Phrases  // how its words may lie in the text, and how they are searched for

	Expression = Documents | Accents | Separators
	Statistics = Documents | Case | Accents | Stopwords
	All        = Statistics | Separators | Patterns | Phrases
)

// A Program is a set of the programs that read settings.
type Program uint8

// The programs.
const (
	Command Program = 1 << iota
	Server
	Beam
)

// Of yields the settings that a program has in some groups, in the order of the help.
func Of(program Program, groups Group) iter.Seq[*Setting] {
	return func(yield func(*Setting) bool) {
		for i := range table {
			s := &table[i]
			if s.Group&groups != 0 && s.NotIn&program == 0 && (!s.ReadsFile || program != Server) && !yield(s) {
				return
			}
		}
	}
}

// ExpressionOf returns an expression for ranked search, with those of q's settings that are in the group [Expression].
func ExpressionOf(q wtc.Query, text string, caseSensitive bool) wtc.Expression {
	return wtc.Expression{Text: text, CaseSensitive: caseSensitive, IgnoreAccents: q.IgnoreAccents, Exact: q.Exact, Globs: q.Globs}
}

// table is made at every start of the command. A row should therefore call no function to make its fields.
var table = []Setting{
	{
		Name: "fixed-strings", Letter: "F", Group: Patterns, NotIn: Server, Help: "take * literally, and not as a wildcard",
		Switch: func(q *wtc.Query) { q.Syntax = wtc.Fixed },
	},
	{
		Name: "extended-regexp", Letter: "E", Group: Patterns, NotIn: Server | Beam, Help: "take each word of the query as a regular expression for a whole word",
		Switch: func(q *wtc.Query) { q.Syntax = wtc.Regexp },
	},
	{Name: "syntax", Group: Patterns, NotIn: Command | Beam, Choices: syntaxes[:], Text: setSyntax},
	{
		Name: "ignore-case", Letter: "i", Group: Case, Help: "ignore case, by Unicode case folding",
		Switch: func(q *wtc.Query) { q.IgnoreCase = true },
	},
	{
		Name: "ignore-accents", Group: Accents, Help: "let cafe find café",
		Switch: func(q *wtc.Query) { q.IgnoreAccents = true },
	},
	{
		Name: "exact", Group: Separators, NotIn: Beam, Help: "require the spaces and punctuation to be as typed",
		Switch: func(q *wtc.Query) { q.Exact = true },
	},
	{
		Name: "errors", Letter: "k", Group: Patterns, Help: "allow `N` character errors, summed over the words",
		Number: func(q *wtc.Query, n int) { q.Errors = n },
	},
	{
		Name: "cost", Group: Phrases, NotIn: Server | Beam, Help: "weigh an inserted, a deleted and a substituted character as `I,D,S` (default: 1,1,1)",
		Text: setCosts,
	},
	{
		Name: "word-errors", Group: Phrases, NotIn: Beam, Help: "allow `N` words inserted, missing or replaced",
		Number: func(q *wtc.Query, n int) { q.WordErrors = n },
	},
	{
		Name: "slop", Group: Phrases, NotIn: Beam, Help: "allow `N` other words, in all, between the query's",
		Number: func(q *wtc.Query, n int) { q.Slop = n },
	},
	{
		Name: "any-order", Group: Phrases, NotIn: Beam, Help: "allow the words in any order",
		Switch: func(q *wtc.Query) { q.AnyOrder = true },
	},
	{
		Name: "stopwords", Group: Stopwords, NotIn: Beam, Help: "skip the words of `LIST`: en, or a file",
		ReadsFile: true, Text: readStopwords,
	},
	{Name: "stopwords", Group: Stopwords, NotIn: Command | Beam, Choices: []string{"none", "en"}, Text: setStopwords},
	{
		Name: "join-hyphens", Group: Phrases, NotIn: Beam, Help: "also match a word that a hyphen and a line break cut in two",
		Switch: func(q *wtc.Query) { q.JoinHyphens = true },
	},
	{
		Name: "within", Group: Phrases, NotIn: Beam, Help: "match only inside one `UNIT`: line, sentence, paragraph or tag:NAME",
		Text: func(q *wtc.Query, unit string) error { q.Within = unit; return nil },
	},
	{
		Name: "glob", Letter: "g", Group: Documents, NotIn: Beam, Help: "search only documents whose name matches `GLOB`, or with !GLOB does not",
		Repeats: true, Text: func(q *wtc.Query, glob string) error { q.Globs = append(q.Globs, glob); return nil },
	},
	{
		Name: "scan", Group: Phrases, NotIn: Server | Beam, Help: "search a flat archive by `METHOD`: auto (the default), sunday, filter or shift-or",
		Choices: scans[:], Text: setScan,
	},
}

var (
	syntaxes = [...]string{wtc.Wildcards: "wildcards", wtc.Fixed: "fixed", wtc.Regexp: "regexp"}
	scans    = [...]string{wtc.ScanAuto: "auto", wtc.ScanSunday: "sunday", wtc.ScanFilter: "filter", wtc.ScanShiftOr: "shift-or"}
)

func setSyntax(q *wtc.Query, name string) error {
	q.Syntax = wtc.Syntax(slices.Index(syntaxes[:], name))
	return nil
}

func setScan(q *wtc.Query, name string) error {
	q.Scan = wtc.Scan(slices.Index(scans[:], name))
	return nil
}

func setCosts(q *wtc.Query, text string) error {
	var costs []int
	fields := strings.Split(text, ",")
	for _, field := range fields {
		if n, err := strconv.Atoi(strings.TrimSpace(field)); err == nil && n > 0 {
			costs = append(costs, n)
		}
	}
	if len(fields) != 3 || len(costs) != 3 {
		return fmt.Errorf("%v takes three whole numbers from 1, such as 1,1,2, not %q", advice.Costs, text)
	}
	q.Costs = wtc.Costs{Insert: costs[0], Delete: costs[1], Substitute: costs[2]}
	return nil
}

// setStopwords takes the built-in list if name is "en".
func setStopwords(q *wtc.Query, name string) error {
	if name == "en" {
		q.Stopwords = wtc.EnglishStopwords()
	}
	return nil
}

// readStopwords takes the built-in list if name is "en". Otherwise it takes the lines of the named file,
// without their # comments.
func readStopwords(q *wtc.Query, name string) error {
	if name == "en" {
		return setStopwords(q, name)
	}
	text, err := os.ReadFile(name)
	if err != nil {
		return fmt.Errorf("reading stop words: %w; give en, or a file of words", err)
	}
	lines := list.Scanner(bytes.NewReader(text))
	for lines.Scan() {
		line, _, _ := strings.Cut(lines.Text(), "#")
		q.Stopwords = append(q.Stopwords, line)
		if list.CheckEncoding(line) != nil {
			return fmt.Errorf("%s:%d: %w", name, len(q.Stopwords), list.ErrEncoding)
		}
	}
	return lines.Err()
}
