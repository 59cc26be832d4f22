// Package pattern parses the text of a query, and matches each of its words against a vocabulary.
// This is the only place where a query is compared with characters. From here on, a search deals
// only in symbols.
//
// A literal word is found by binary search. Any other pattern becomes an automaton, whose states
// also record the errors spent so far. The automaton is run on the words of the sorted vocabulary
// in turn:
//
//	pattern    wind, with one error
//	word       want  wanted  wants  win  wind  windows
//	cost       -     (skip)  (skip) 1    0     -
//
// A dash marks a word that does not match. "want" has used up its errors at its fourth character,
// so the words that start with those four characters can be skipped.
package pattern

import (
	"bytes"
	"math"
	"unicode"

	"github.com/wtc/wtc/internal/text/token"
)

// The limits on a query. They keep the time and memory that it takes polynomial and small.
const (
	MaxLength = 10_000 // characters
	MaxWords  = 1000
	MaxDepth  = 100    // of groups inside groups
	MaxRepeat = 1000   // in {m,n}
	MaxSize   = 50_000 // steps in all the query's automata, with repetitions written out
	MaxErrors = 64
)

// NoMatch is the cost of a word that a pattern does not match.
const NoMatch = math.MaxUint8

// A Syntax says which characters of a query are special.
type Syntax uint8

// The syntaxes.
const (
	Wildcards Syntax = iota // only a * that touches a word is special
	Fixed                   // no character is special
	Regexp
)

// Costs are the prices of the edits that turn a pattern into a word. Insert is for a character that
// the word has and the pattern lacks, Delete for a character that the word lacks, and Substitute
// for a character that differs.
type Costs struct{ Insert, Delete, Substitute int }

// Cheapest returns the least that an error costs.
func (c Costs) Cheapest() int { return min(c.Insert, c.Delete, c.Substitute) }

// Options say how a query is read and matched.
type Options struct {
	Syntax Syntax
	Fold   token.Fold // whose rule also splits the query into words
	Errors int        // the most that a word may cost, up to MaxErrors
	Costs  Costs
}

// A Pattern matches whole words. It is safe for concurrent use.
type Pattern struct {
	// Text is the pattern as it was typed.
	Text string

	fold    token.Fold
	literal bool
	folded  []byte // for a literal, its folded form
	// For a literal, key is its [token.Key]. For any other pattern, key is a prefix of the key of
	// every word that matches without errors.
	key []byte
	nfa *nfa // nil for a literal that allows no error
}

func newPattern(text string, e *expr, opts Options) Pattern {
	p := Pattern{Text: text, fold: opts.Fold, literal: e.op == opText}
	prefix := e.prefix()
	if p.literal {
		p.folded = p.fold.Append(make([]byte, 0, 2*len(prefix)), prefix)
	}
	p.key = (p.fold | token.Key).Append(p.folded[len(p.folded):], prefix)
	if !p.literal {
		// Drop the marks at the prefix's end. If more marks follow in a word, normalisation may put
		// those first.
		p.key = bytes.TrimRightFunc(p.key, unicode.IsMark)
	}
	if !p.literal || opts.Errors > 0 {
		p.nfa = compile(e, opts)
	}
	return p
}

// Word returns a pattern that matches the words which equal word under fold.
func Word(word []byte, fold token.Fold) Pattern {
	return newPattern(string(word), &expr{text: word}, Options{Fold: fold})
}

// Literal reports whether the pattern is a plain word.
func (p *Pattern) Literal() bool { return p.literal }

// Automaton reports whether the pattern has an automaton, in which case finding its words may take
// a walk over the vocabulary.
func (p *Pattern) Automaton() bool { return p.nfa != nil }

// equals reports whether word equals the literal pattern, under the pattern's fold.
func (p *Pattern) equals(word []byte) bool {
	var buf [64]byte
	return bytes.Equal(p.fold.Append(buf[:0], word), p.folded)
}

// A Matcher matches words against a pattern. It caches the automaton's states, so it is not safe
// for concurrent use.
type Matcher struct {
	*Pattern
	dfa *dfa
}

// Matcher returns a matcher of p.
func (p *Pattern) Matcher() Matcher { return Matcher{Pattern: p} }

// Cost returns the least cost of the errors that turn the pattern into word, or [NoMatch] if that
// is more than the pattern allows.
func (m *Matcher) Cost(word []byte) int {
	if m.nfa != nil {
		cost, _ := m.automaton().run(word)
		return cost
	}
	if m.equals(word) {
		return 0
	}
	return NoMatch
}

func (m *Matcher) automaton() *dfa {
	if m.dfa == nil {
		m.dfa = newDFA(m.nfa)
	}
	return m.dfa
}
