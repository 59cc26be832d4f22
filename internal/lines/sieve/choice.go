package sieve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/token"
)

// A choice is searches that between them give a place in each line that meets a condition.
type choice struct {
	searches        []search
	sources         [][]regex.Atom
	cost, startCost int // of the searches alone
	hits, places    int // guesses of how often they read the root, and of how many places they give
}

// A search finds one phrase, or the tokens of one set.
type search struct {
	corpus.Plan
	label string
}

func (c *choice) add(other *choice) {
	c.cost, c.startCost, c.hits, c.places = c.cost+other.cost, c.startCost+other.startCost, c.hits+other.hits, c.places+other.places
	c.searches, c.sources = append(c.searches, other.searches...), append(c.sources, other.sources...)
}

// cheapest returns the best choice for a condition from the pieces that have been looked up, or nil.
func (p *planner) cheapest(c *condition) (best *choice) {
	offer := func(other *choice) {
		if other != nil && (best == nil || p.costOf(other) < p.costOf(best)) {
			best = other
		}
	}
	for _, sub := range c.all {
		offer(p.cheapest(sub))
	}
	// Any stretch of a phrase is a condition too.
	for rest := c.phrase; len(rest) > 0; {
		n := slices.IndexFunc(rest, func(piece *piece) bool { return p.symbols[piece] == nil })
		if n < 0 {
			n = len(rest)
		}
		if n > 0 {
			own := p.choiceOfPhrase(rest[:n])
			own.sources = slices.Clip(c.sources)
			offer(own)
		}
		rest = rest[min(n+1, len(rest)):]
	}
	if c.any != nil {
		best = &choice{}
	}
	for _, sub := range c.any {
		own := p.cheapest(sub)
		if own == nil {
			return nil
		}
		best.add(own)
	}
	return best
}

func (p *planner) choiceOfPhrase(phrase []*piece) *choice {
	var labels []string
	var sets []index.WordSet
	for _, piece := range phrase {
		labels, sets = append(labels, fmt.Sprintf("%q", piece)), append(sets, p.measure(piece))
	}
	what := map[token.Kind]string{token.Word: "the word ", token.Separator | token.Break: "the separator ", anyKind: "the token "}[phrase[0].kinds]
	if len(phrase) > 1 {
		what = "the words "
	}
	return p.choiceOf(what+strings.Join(labels, " "), sets...)
}

// choiceOf returns the choice that finds the sets in a row.
func (p *planner) choiceOf(label string, sets ...index.WordSet) *choice {
	if slices.ContainsFunc(sets, func(set index.WordSet) bool { return set.Hits == 0 }) {
		return &choice{searches: []search{{label: label}}}
	}
	found := p.part.Plan(&index.Phrase{Words: sets}, p.part.End.Token)
	// Each further word is taken to rule out three places in four, and some blocks of the root.
	return &choice{searches: []search{{found, label}}, cost: found.Cost, startCost: found.StartCost, hits: found.Hits / min(len(sets), 3), places: 1 + found.Hits>>(2*(len(sets)-1))}
}

func (c *choice) describe(prefix string) (lines []string) {
	for i := 0; c != nil && i < len(c.searches); i++ {
		lines = append(lines, fmt.Sprintf("%s%s: at most %d in the text", prefix, c.searches[i].label, c.searches[i].Hits))
	}
	return lines
}

// repeats reports whether a choice tells little that another does not. Either it finds the same tokens, or it is drawn
// from the same string, so that its tokens usually stand beside the other's.
func (c *choice) repeats(other *choice) bool {
	return &c.sources[0][0] == &other.sources[0][0] || slices.EqualFunc(c.searches, other.searches, func(a, b search) bool { return a.label == b.label })
}
