// Package query finds words, patterns and phrases in a corpus.
//
// Each part of the corpus (one segment) has its own vocabulary, and so gets its own plan. The planner
// looks the query's words up in that vocabulary once, and from then on only symbols are compared. The
// part's index, whose layout this package does not know, then finds the places where a match may start.
// For a plain word or phrase, those places are the matches. For any other query they are only
// candidates: a verifier decodes the symbols there, and aligns them with the query's words.
//
//	query      "opened door", with a slop of 1
//	text       opened  the  door  ,  opened  a  big  door
//	index      ^                     ^                      may propose both places
//	verifier   ^                                            keeps the first
//
// An index sees only its own segment, but the verifier reads across segments. So the verifier also
// searches a part's tail: the last few words, where a match may start that ends in the next part.
//
// A [Cursor] lists all the matches, on several threads. A [Probe] counts or lists the matches in any
// range that its caller picks.
package query

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// The limits on how loosely a phrase may match.
const (
	MaxWordErrors = 64
	MaxSlop       = 10_000
)

// ErrEmpty is the error for a query that holds no word.
var ErrEmpty = errors.New("the query has no word")

// ErrOutOfRange is the error for a number outside its limits.
var ErrOutOfRange = errors.New("out of range")

// Options say what counts as a match.
type Options struct {
	pattern.Options
	Exact       bool     // separators must be as typed
	AnyOrder    bool     // the words may come in any order
	WordErrors  int      // words that may be inserted, missing or replaced
	Slop        int      // words that may be inserted besides
	Stopwords   []string // words that are passed over, in the query and in the text
	Within      string   // "", "line", "sentence", "paragraph" or "tag:NAME"
	JoinHyphens bool     // a word may be cut in two by a hyphen and a line break
	Scan        index.Scan
	// Selection is the documents to search. If it is nil, they are all that have not been removed.
	Selection *corpus.Selection
}

// A Query is a phrase of one or more words, or else part of a separator. It is
// safe for concurrent use.
type Query struct {
	Options
	words []pattern.Pattern
	stops Stopwords
	tag   *Query // finds the name of the element that matches must lie in

	// For a corpus that has text under both word rules, older is the query under [token.Format1].
	older  *Query
	corpus *corpus.Corpus

	// These are set only with Exact.
	lead, trail string   // the text that was typed before the first word, and after the last
	gaps        []gap    // the text that was typed before each word
	inner       []string // every separator that was typed between two words, stop words included
	needle      []byte   // the whole query, if it has no word: the text to find inside separators
}

// A gap is the text before one of a query's words.
type gap struct {
	text  string
	typed bool // false at the start, and where a stop word was left out
}

// Parse reads a query for a corpus, under each word rule that the corpus has. With a nil corpus, it takes
// the current rule.
func Parse(c *corpus.Corpus, text string, opts Options) (*Query, error) {
	if c == nil {
		return parseUnder(token.Current, text, opts)
	}
	q, err := parseUnder(c.WordRules[0], text, opts)
	if err != nil || len(c.WordRules) == 1 {
		return q, err
	}
	q.corpus = c
	q.older, err = parseUnder(token.Format1, text, opts)
	if err != nil {
		return nil, err
	}
	return q, nil
}

// Searched returns the documents of a corpus that the query searches.
func (q *Query) Searched(c *corpus.Corpus) *corpus.Selection { return cmp.Or(q.Selection, c.All()) }

// Under returns the query for text that was stored under one of its corpus's rules.
func (q *Query) Under(rule token.Rule) *Query {
	if q.older != nil && rule == token.Format1 {
		return q.older
	}
	return q
}

// at returns the query for the text at a position.
func (q *Query) at(pos document.Pos) *Query {
	if q.older == nil {
		return q
	}
	return q.Under(q.corpus.PartAt(pos).Rule)
}

func parseUnder(rule token.Rule, text string, opts Options) (*Query, error) {
	opts.Fold = rule.Fold(opts.Fold)
	if err := opts.check(); err != nil {
		return nil, err
	}
	phrase, err := pattern.Parse(text, opts.Options)
	if err != nil {
		return nil, err
	}
	q := &Query{Options: opts, words: phrase.Words, stops: NewStopwords(opts.Stopwords, opts.Fold)}
	if name, ok := strings.CutPrefix(opts.Within, "tag:"); ok {
		q.tag, err = parseTagName(rule, name)
		if err != nil {
			return nil, err
		}
	}
	if len(q.words) == 0 {
		q.needle = phrase.Gaps[0]
		if !q.Exact || len(q.needle) == 0 {
			return nil, fmt.Errorf("%w; give a letter or a digit, or use %v to find punctuation", ErrEmpty, advice.Exact)
		}
		return q, nil
	}
	if q.Exact {
		q.keepGaps(phrase)
	}
	q.words = slices.DeleteFunc(q.words, q.isStopword)
	if len(q.words) == 0 {
		return nil, fmt.Errorf("%w but stop words; search without them", ErrEmpty)
	}
	return q, nil
}

// Check returns the error that [Parse] would give for the options, whatever the text.
func (o Options) Check() error {
	err := o.check()
	if name, ok := strings.CutPrefix(o.Within, "tag:"); ok && err == nil {
		_, err = parseTagName(token.Current, name)
	}
	return err
}

// check returns an error for an option that is out of range. It also gives each cost that is 0 its
// default of 1.
func (o *Options) check() error {
	for _, limit := range [...]struct {
		what    string
		n, most int
	}{{"errors", o.Errors, pattern.MaxErrors}, {"word errors", o.WordErrors, MaxWordErrors}, {"words of slop", o.Slop, MaxSlop}} {
		if limit.n < 0 || limit.n > limit.most {
			return fmt.Errorf("%w: a query allows 0 to %d %s, not %d", ErrOutOfRange, limit.most, limit.what, limit.n)
		}
	}
	for _, cost := range [...]*int{&o.Costs.Insert, &o.Costs.Delete, &o.Costs.Substitute} {
		if *cost < 0 {
			return fmt.Errorf("an error's cost of %d is %w; give 1 or more", *cost, ErrOutOfRange)
		}
		*cost = min(max(*cost, 1), pattern.MaxErrors+1)
	}
	if !slices.Contains([]string{"", "line", "sentence", "paragraph"}, o.Within) && !strings.HasPrefix(o.Within, "tag:") {
		return fmt.Errorf("a match cannot be within %q; give line, sentence, paragraph or tag:NAME", o.Within)
	}
	return nil
}

// Plain reports whether the options let a phrase match only where its words follow one another. Syntax,
// Fold and Selection may have any value. Any other option that is set makes the answer false, and so will
// any option that is added later. Call Plain on the options that are given to [Parse]: a query's own
// copy has its default costs filled in, and so is never plain.
func (o Options) Plain() bool {
	o.Syntax, o.Fold, o.Selection = 0, 0, nil
	if len(o.Stopwords) == 0 {
		o.Stopwords = nil
	}
	return reflect.ValueOf(o).IsZero()
}

func (q *Query) isStopword(p pattern.Pattern) bool {
	return len(q.Stopwords) > 0 && p.Literal() && q.stops.Has([]byte(p.Text))
}

// keepGaps notes the separators that were typed. A separator beside a stop word has no fixed place in a
// match, because the stop word is left out of the query.
func (q *Query) keepGaps(phrase pattern.Phrase) {
	kept := false // whether the previous word stays in the query
	for i, word := range phrase.Words {
		text, after := string(phrase.Gaps[i]), kept
		if i > 0 {
			q.inner = append(q.inner, text)
		}
		kept = !q.isStopword(word)
		if kept {
			q.gaps = append(q.gaps, gap{text, after})
			if i == 0 {
				q.lead = text
			}
		}
	}
	if kept {
		q.trail = string(phrase.Gaps[len(phrase.Words)])
	}
}

// Words returns the query's words, without the stop words.
func (q *Query) Words() []pattern.Pattern { return q.words }

// loose reports whether a match may be anything but the query's words, one after another.
func (q *Query) loose() bool {
	return q.WordErrors > 0 || q.Slop > 0 || q.AnyOrder || len(q.Stopwords) > 0
}

// reach returns the most words that a match can have after its first, stop words aside.
func (q *Query) reach() int { return index.Reach(len(q.words), q.Slop, q.WordErrors) }

// walks reports whether planning may have to walk the vocabulary with an automaton, which costs far more
// than looking a word up.
func (q *Query) walks() bool {
	return slices.ContainsFunc(q.words, func(p pattern.Pattern) bool { return p.Automaton() })
}

// endsUnit reports whether a separator ends the line or the paragraph that a match must lie within. A
// sentence ends with its paragraph, and also where [verifier.endsSentence] says.
func (q *Query) endsUnit(separator []byte) bool {
	switch q.Within {
	case "line":
		return token.LineBreaks(separator) > 0
	case "paragraph", "sentence":
		return token.HasBlankLine(separator)
	default:
		return false
	}
}
