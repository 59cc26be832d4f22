// Package sieve finds in an index the few places where a regular expression may match.
//
// Package regex gives the strings that every match must hold. A sieve cuts each into pieces, where the word
// rule would cut the text. Each piece must lie in one token, and the vocabulary says which tokens can hold it:
//
//	string    PM_RESUME
//	pieces    a word that ends with PM,  the separator _,  a word that starts with RESUME
//	choices   the phrase *PM RESUME*,  or the separator _
//
// The index has exact counts, so the [Plan] for each part takes the cheapest choice. If every piece is common, or
// there is none, as in \d+\.\d+, it may instead run the pattern on the root of the tree, whose first bytes tell enough
// of each token to rule out most lines. The root also shows where lines end. So before a line is decoded, the plan may
// check that it holds the pattern's other strings, and that the pattern accepts its first bytes.
//
// A plan may give places that have no match, but it gives a place in every line that has one.
package sieve

import (
	"math"
	"slices"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/token"
)

// A Sieve is the conditions that a pattern puts on tokens. It is safe for concurrent use.
type Sieve struct {
	pattern *regex.Regex
	need    *condition // nil if there is none
	// pieces are those of the conditions, and weakPieces those of the weak ones.
	pieces, weakPieces []*piece
}

// A condition is something that the tokens of a line must meet if the line is to match. Only one of the
// fields all, any and phrase is set.
type condition struct {
	all, any []*condition
	phrase   []*piece // words in a row, or else one token of any kind
	// sources are the strings that the phrase was drawn from.
	sources [][]regex.Atom
	// weak says that another condition which must be met is much stronger. Even to count this one's tokens would
	// then usually cost more than it could save.
	weak bool
}

// maxChoices is the most alternatives that are each searched for alone. Any more become one set of tokens.
const maxChoices = 16

// New returns the sieve of the lines in which all of some patterns match. Only the first is ever run on the root. With
// no pattern, the sieve lets every line through.
func New(patterns ...*regex.Regex) *Sieve {
	s := &Sieve{}
	if len(patterns) > 0 {
		need := patterns[0].Need()
		for _, re := range patterns[1:] {
			need = regex.Need{All: []regex.Need{need, re.Need()}}
		}
		s.pattern, s.need = patterns[0], conditionOf(need)
	}
	s.collect(s.need, false)
	return s
}

func (s *Sieve) collect(c *condition, weak bool) {
	if c == nil {
		return
	}
	if weak = weak || c.weak; weak {
		s.weakPieces = append(s.weakPieces, c.phrase...)
	} else {
		s.pieces = append(s.pieces, c.phrase...)
	}
	for _, sub := range slices.Concat(c.all, c.any) {
		s.collect(sub, weak)
	}
}

func conditionOf(need regex.Need) *condition {
	if need.Any == nil {
		all := conditionsOn(need.String)
		for _, sub := range need.All {
			if c := conditionOf(sub); c != nil {
				all = append(all, c)
			}
		}
		return allOf(all)
	}
	if len(need.Any) > maxChoices {
		return merged(need.Any)
	}
	c := &condition{}
	for _, sub := range need.Any {
		choice := conditionOf(sub)
		if choice == nil {
			return nil
		}
		c.any = append(c.any, choice)
	}
	return c
}

// allOf returns the condition that all the given conditions are met, or nil if there are none.
func allOf(all []*condition) *condition {
	const most = 8
	if len(all) == 0 {
		return nil
	}
	slices.SortStableFunc(all, func(a, b *condition) int { return b.strength() - a.strength() })
	all = all[:min(len(all), most)]
	for _, c := range all {
		c.weak = c.strength() < min(all[0].strength(), strong)
	}
	return &condition{all: all}
}

// strength guesses how rare the lines are that meet the condition, in bits.
func (c *condition) strength() (bits int) {
	for _, p := range c.phrase {
		bits = max(bits, p.strength)
	}
	for i, sub := range c.any {
		if own := sub.strength(); i == 0 || own < bits {
			bits = own
		}
	}
	if c.all != nil {
		return c.all[0].strength()
	}
	return bits
}

// merged returns a condition for any of many needs, or nil if one of them puts none. It is one token: any of the
// strongest pieces of each alternative. Only the nodes of those pieces are kept.
func merged(needs []regex.Need) *condition {
	union := &piece{strength: math.MaxInt}
	all := &condition{phrase: []*piece{union}, sources: make([][]regex.Atom, 0, len(needs))}
	var byLead [3][]*regex.Node // in this order, the choices that start alike share their steps
	var add func(*condition)
	add = func(c *condition) {
		for _, sub := range slices.Concat(c.any, c.all[:min(1, len(c.all))]) {
			add(sub)
		}
		if c.phrase == nil {
			return
		}
		best := slices.MaxFunc(c.phrase, func(a, b *piece) int { return a.strength - b.strength })
		if union.first == nil || best.lead < union.first.lead {
			union.first = best
		}
		union.choices, union.kinds = union.choices+1, union.kinds|best.kinds
		byLead[best.lead], all.sources = append(byLead[best.lead], best.node), append(all.sources, c.sources...)
	}
	for _, need := range needs {
		c := conditionOf(need)
		if c == nil {
			return nil
		}
		union.strength = min(union.strength, c.strength())
		add(c)
	}
	union.node = regex.Choice(slices.Concat(byLead[:]...)...)
	return all
}

const anyKind = token.Word | token.Separator | token.Break
