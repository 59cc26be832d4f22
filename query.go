package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// A Query is a word, a pattern or a phrase of them, and how closely it must match.
// docs/queries.md teaches the language, and states its limits.
//
// Its text is split into words as documents are. It matches where those words
// follow one another in one document, whatever separators lie between them.
// Composed and decomposed accents are equal.
type Query struct {
	Text   string
	Syntax Syntax
	// IgnoreCase compares words under Unicode case folding.
	IgnoreCase    bool
	IgnoreAccents bool
	// Exact requires the separators to be as typed. A Text that has no word then finds the
	// separators that contain it.
	Exact bool

	// Errors is the most that character edits may cost, summed over the words.
	Errors int
	Costs  Costs
	// WordErrors is how many words may be inserted, missing or replaced. A match
	// starts and ends on a word that matches.
	WordErrors int
	// Slop is how many other words may lie between the query's, in all.
	Slop     int
	AnyOrder bool
	// Stopwords are passed over, in any case, in the query and in the text. An entry that is several words,
	// such as "won't", stops each of them everywhere, and [Query.Notice] says so. But [Archive.Words] and its
	// like leave out such an entry only where its words stand together, unless it has spaces. The entry "n't"
	// stands for all negative contractions in those lists and in [Archive.NGrams], and for nothing elsewhere.
	Stopwords []string

	// JoinHyphens lets a word also match where a hyphen and a line break cut it in two. Such a search
	// decodes all the text.
	JoinHyphens bool

	// Within is "line", "sentence", "paragraph" or "tag:NAME" for matches that lie inside one line,
	// sentence or paragraph, or one XML or HTML element of that name.
	Within string
	// Globs limits the search by the documents' names. A name must match one of the plain globs, if
	// there are any, and none of the globs that start with "!". A glob with a slash inside is
	// matched against the whole name, where "**" crosses slashes. Any other glob is matched against
	// the name's last element. A glob that ends with a slash, or starts with "!", also stands for
	// everything in the folders that it matches. A record is matched by its own name and by its file's.
	// An id is no path, so a glob without a slash is also matched against the whole id.
	Globs []string

	// Scan is how a [Flat] archive is searched. It changes no answer.
	Scan Scan
}

// A Scan is a sequential method of search. A [Tree] allows only ScanAuto, and gives an [ErrScan]
// for the others.
type Scan uint8

// The scans.
const (
	// ScanAuto takes the fastest method, which is a vector search.
	ScanAuto Scan = iota
	// ScanSunday searches for codewords directly. It needs a self-synchronising code.
	ScanSunday
	// ScanFilter does so with any code, and verifies each find from its block's start.
	ScanFilter
	// ScanShiftOr follows every byte through the code, for an automaton over words.
	ScanShiftOr
)

// A Syntax says which characters of a query are special.
type Syntax uint8

// The syntaxes.
const (
	// Wildcards lets a * that touches a word stand for any run of word characters.
	Wildcards Syntax = iota
	// Fixed has no special character.
	Fixed
	// Regexp has a regular expression for each whole word, with spaces between.
	Regexp
)

// Costs are the prices of the three character errors. Insert is for a character that the text has
// and the query lacks, Delete for one that the text lacks, and Substitute for one that differs. 0
// stands for the default, 1.
type Costs struct{ Insert, Delete, Substitute int }

// A PatternError is the error, as a pointer, for a query's text that cannot be read or that is
// past a limit.
type PatternError struct {
	Query string
	// Offset is the byte of Query at which the problem starts.
	Offset  int
	Problem string
}

func (e *PatternError) Error() string { return (*pattern.Error)(e).Error() }

// publicError turns a parser's error into a [PatternError], if it is one.
func publicError(err error) error {
	if bad, ok := errors.AsType[*pattern.Error](err); ok {
		return (*PatternError)(bad)
	}
	return err
}

func (q Query) fold() (fold token.Fold) {
	if q.IgnoreCase {
		fold |= token.Case
	}
	if q.IgnoreAccents {
		fold |= token.Accents
	}
	return fold
}

// The engine's names for the public constants.
var (
	syntaxes = [...]pattern.Syntax{Wildcards: pattern.Wildcards, Fixed: pattern.Fixed, Regexp: pattern.Regexp}
	scans    = [...]index.Scan{ScanAuto: index.Auto, ScanSunday: index.Sunday, ScanFilter: index.Filter, ScanShiftOr: index.ShiftOr}
)

// options returns the settings of q as the engine takes them, but not its text and its documents. Every method that
// takes a Query calls it, so an invalid setting is an error even where it would have no effect.
func (q Query) options() (query.Options, error) {
	if int(q.Syntax) >= len(syntaxes) {
		return query.Options{}, fmt.Errorf("syntax %d is %w; give Wildcards, Fixed or Regexp", q.Syntax, ErrOutOfRange)
	}
	if int(q.Scan) >= len(scans) {
		return query.Options{}, fmt.Errorf("scan %d is %w; give ScanAuto, ScanSunday, ScanFilter or ScanShiftOr", q.Scan, ErrOutOfRange)
	}
	opts := query.Options{
		Options: pattern.Options{Syntax: syntaxes[q.Syntax], Fold: q.fold(), Errors: q.Errors, Costs: pattern.Costs(q.Costs)},
		Exact:   q.Exact, AnyOrder: q.AnyOrder, WordErrors: q.WordErrors, Slop: q.Slop,
		Stopwords: q.Stopwords, Within: q.Within, JoinHyphens: q.JoinHyphens, Scan: scans[q.Scan],
	}
	_, err := glob.Parse(q.Globs)
	return opts, cmp.Or(err, opts.Check())
}

// options is [Query.options], with the documents that q's globs pick among those of any names.
func (a *Archive) options(ctx context.Context, q Query, names ...string) (query.Options, error) {
	opts, err := q.options()
	if err == nil {
		opts.Selection, err = a.selected().Narrow(ctx, corpus.Filter{Names: names, Globs: q.Globs})
	}
	return opts, err
}

// parse returns q as the engine takes it.
func (a *Archive) parse(ctx context.Context, q Query) (*query.Query, error) {
	opts, err := a.options(ctx, q)
	if err != nil {
		return nil, err
	}
	return a.parseText(q.Text, opts)
}

// parsePattern is parse for a caller that needs q's words, and not its documents.
func (a *Archive) parsePattern(q Query) (*query.Query, error) {
	opts, err := q.options()
	if err != nil {
		return nil, err
	}
	return a.parseText(q.Text, opts)
}

func (a *Archive) parseText(text string, opts query.Options) (*query.Query, error) {
	parsed, err := query.Parse(a.corpus, text, opts)
	return parsed, publicError(err)
}

// EnglishStopwords returns English articles, pronouns, prepositions, conjunctions
// and auxiliary verbs, and what an apostrophe splits off a word. A search with them
// passes over no negation: "not" is not among them, and the entry "n't" is only for lists of words and runs.
func EnglishStopwords() []string {
	return strings.Fields(`
		a an the this that these those some any each every all both either such
		i me my mine myself we us our ours ourselves you your yours yourself yourselves
		he him his himself she her hers herself it its itself they them their theirs themselves
		who whom whose which what when where why how here there then
		about above after against among at before below between by down during for from in into
		of off on onto out over through to toward towards under until up upon with within
		and or but so if as than because while though although whether
		am is are was were be been being have has had having do does did doing
		can could may might must shall should will would
		s d ll m re ve n't`)
}

// results returns the iterator of a search. The iterator parses q and calls run, which yields the
// results. An error from either step is the last thing that the iterator yields.
func results[T any](ctx context.Context, a *Archive, q Query, run func(*query.Query, func(T, error) bool) error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		parsed, err := a.parse(ctx, q)
		if err == nil {
			err = run(parsed, yield)
		}
		if err != nil {
			var none T
			yield(none, err)
		}
	}
}

// Explain describes how q is answered: for each segment, the words that q matches, their codewords,
// and the plan. The text is for people, and may change.
func (a *Archive) Explain(ctx context.Context, q Query) (string, error) {
	parsed, err := a.parsePattern(q)
	if err != nil {
		return "", err
	}
	return parsed.Explain(ctx, a.corpus)
}
