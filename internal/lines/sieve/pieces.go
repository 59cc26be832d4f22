package sieve

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/token"
)

// A piece is characters that must lie in one token.
type piece struct {
	node         *regex.Node // matches in the tokens that can hold the piece; nil once it is compiled
	kinds        token.Kind
	characters   []regex.Atom
	starts, ends bool // the piece is at the start, or the end, of its token
	lead         int  // how tightly the node is bound at its start: 0 for not at all, 1 by a word's edge, 2 by the token's
	strength     int  // see [condition.strength]
	// A piece that is any of several has no characters. It keeps the first of those, and their number.
	first   *piece
	choices int

	compiling sync.Once
	compiled  *regex.Regex
}

// A piece whose strength is at least strong is worth counting even beside a stronger piece. One whose strength
// is at least usable is worth counting if there is no other.
const strong, usable = 9, 4

// A role says what the word rule makes of every character in a set.
type role uint8

const (
	unsure      role = iota // the characters differ, or depend on those around them
	letter                  // continues a word of letters
	alone                   // starts a word that has only marks besides
	punctuation             // is no part of any word
)

func roleOf(set regex.Set) (common role) {
	const mostTried = 1000
	if set.HasRawBytes() || set.Len() > mostTried {
		return unsure
	}
	for r := range set.Members() {
		for rule := range token.Rules {
			own := letter
			switch {
			case rule.IsMark(r):
				return unsure
			case !rule.InWord(r):
				own = punctuation
			case rule.StandsAlone(r):
				own = alone
			}
			if common != unsure && common != own {
				return unsure
			}
			common = own
		}
	}
	return common
}

// strengthOf guesses how rare the characters of a set are, in bits.
func strengthOf(set regex.Set) int {
	if set.HasRawBytes() {
		return 0
	}
	ascii := 0
	for r := range set.Members() {
		if r > unicode.MaxASCII {
			break
		} else if !unicode.IsUpper(r) || !set.Has(unicode.ToLower(r)) {
			ascii++
		}
	}
	switch {
	case ascii > 0:
		return max(0, 6-bits.Len(uint(ascii)))
	case set.Len() <= unicode.MaxRune/2:
		return 8
	default: // all but ASCII, which is rare in some texts
		return usable
	}
}

// A run is the characters of a string that make one piece, with the looks at its two ends.
type run struct {
	role          role
	characters    []regex.Atom
	before, after []regex.Look
}

func runsOf(atoms []regex.Atom) (runs []run) {
	var looks []regex.Look
	characters := make([]regex.Atom, 0, len(atoms))
	for _, atom := range atoms {
		if atom.Set() == nil {
			looks = append(looks, atom.Look())
			continue
		}
		role, last := roleOf(atom.Set()), len(runs)-1
		characters = append(characters, atom)
		if last >= 0 && role == runs[last].role && (role == letter || role == punctuation) {
			runs[last].characters = characters[len(characters)-1-len(runs[last].characters):]
		} else {
			runs = append(runs, run{role: role, characters: characters[len(characters)-1:], before: looks})
		}
		looks = nil
	}
	if len(runs) > 0 {
		runs[len(runs)-1].after = looks
	}
	return runs
}

// conditionsOn returns conditions that a line meets if it holds a string.
func conditionsOn(atoms []regex.Atom) (all []*condition) {
	const longestPhrase = 8
	var words []*piece
	offer := func(phrase ...*piece) {
		if c := (&condition{phrase: phrase, sources: [][]regex.Atom{atoms}}); c.strength() >= usable {
			all = append(all, c)
		}
	}
	endPhrase := func() {
		if len(words) > 0 {
			least := min(strong, slices.MaxFunc(words, func(a, b *piece) int { return a.strength - b.strength }).strength)
			for words[0].strength < least {
				words = words[1:]
			}
			for words[len(words)-1].strength < least {
				words = words[:len(words)-1]
			}
		}
		offer(words...)
		words = nil
	}
	runs := runsOf(atoms)
	for i, r := range runs {
		p := pieceOf(runs, i)
		switch {
		case r.role == letter || r.role == alone:
			words = append(words, p)
		case len(r.characters) > 1 || !r.characters[0].Set().Has(' '): // a single space may be no token
			offer(p)
		}
		if r.role == unsure || len(words) == longestPhrase {
			endPhrase()
		}
	}
	endPhrase()
	return all
}

// pieceOf returns the piece for run i.
func pieceOf(runs []run, i int) *piece {
	r := runs[i]
	p := &piece{characters: r.characters, kinds: anyKind}
	if r.role != unsure {
		p.kinds = token.Separator | token.Break
		p.starts, p.ends = i > 0 && runs[i-1].role != unsure, i+1 < len(runs) && runs[i+1].role != unsure
	}
	var first, last []*regex.Node
	if r.role == letter || r.role == alone {
		p.kinds = token.Word
		p.starts = p.starts || r.role == alone || slices.ContainsFunc(r.before, regex.Look.StartsLine)
		p.ends = p.ends || slices.ContainsFunc(r.after, regex.Look.EndsLine)
		// The edge of a pattern's word is not always that of a token, but no ASCII letter lies beyond it.
		if barsWord(r.before, r.characters[0].Set(), regex.WordStart, regex.NoWordBefore) {
			first = append(first, regex.Assert(regex.NoWordBefore|regex.InASCII))
		}
		if barsWord(r.after, r.characters[len(r.characters)-1].Set(), regex.WordEnd, regex.NoWordAfter) {
			last = append(last, regex.Assert(regex.NoWordAfter|regex.InASCII))
		}
	}
	p.lead = len(first)
	if p.starts {
		first, p.lead = []*regex.Node{regex.Assert(regex.TextStart)}, 2
	}
	if p.ends {
		last = []*regex.Node{regex.Assert(regex.TextEnd)}
	}
	const strengthOfEdge = 2
	edges := len(first) + len(last)
	for _, character := range r.characters {
		p.strength += strengthOf(character.Set())
	}
	if p.strength > 0 && p.kinds == token.Word { // most separators are one character anyway
		p.strength += strengthOfEdge * edges
	}
	p.node = regex.Concat(slices.Concat(first, r.characters, last)...)
	return p
}

// barsWord reports whether looks beside a set of letters rule out a word character on their other side.
func barsWord(looks []regex.Look, beside regex.Set, edge, half regex.Look) bool {
	if slices.Contains(looks, edge) || slices.Contains(looks, half) {
		return true
	}
	for r := range beside.Members() {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return false
		}
	}
	return slices.Contains(looks, regex.WordEdge)
}

func (p *piece) matcher() *regex.Matcher {
	p.compiling.Do(func() { p.compiled, p.node = regex.FromNode(p.node), nil })
	return p.compiled.Matcher()
}

// keyPrefix returns what the keys of all the piece's words start with, in a vocabulary that is sorted under
// a rule. If it is empty, the words can be found only by a walk of the vocabulary.
func (p *piece) keyPrefix(rule token.Rule) []byte {
	const mostTried = 4
	if p.kinds != token.Word || !p.starts {
		return nil
	}
	key := func(text string) []byte { return rule.Fold(token.Key).Append(nil, []byte(text)) }
	prefix := ""
	for _, character := range p.characters {
		set := character.Set()
		if set.Len() > mostTried || slices.ContainsFunc(slices.Collect(set.Members()), func(r rune) bool { return !bytes.Equal(key(string(r)), key(string(set[0].Lo))) }) {
			break
		}
		prefix += string(set[0].Lo)
	}
	// If more marks follow in a word, normalisation may put those first.
	return bytes.TrimRightFunc(key(prefix), unicode.IsMark)
}

// String shows a piece as a wildcard, as in *PM or [Rr]e*.
func (p *piece) String() string {
	const shown = 3
	var b strings.Builder
	if p.first != nil {
		return fmt.Sprintf("%v or %d others", p.first, p.choices-1)
	} else if !p.starts {
		b.WriteByte('*')
	}
	for _, character := range p.characters {
		set := character.Set()
		var members string
		for _, r := range set[:min(len(set), shown)] {
			members += string(r.Lo)
			if r.Hi > r.Lo {
				members += "-" + string(r.Hi)
			}
		}
		if len(set) > shown {
			members += "…"
		}
		if set.Len() > 1 {
			members = "[" + members + "]"
		}
		b.WriteString(members)
	}
	if !p.ends {
		b.WriteByte('*')
	}
	return b.String()
}
