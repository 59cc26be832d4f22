package pattern

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// A Set holds the symbols that a pattern matches in one vocabulary, with their costs. It has a bit
// set for each cost in each range of symbols that was searched, so it takes no space for the ranges
// that a binary search ruled out.
type Set []candidates

type candidates struct {
	start, cost int
	matches     *bitset.BitSet
}

// add adds a symbol that was found, at the given cost, in the range from start up to end.
func (s *Set) add(symbol, cost, start, end int) {
	i := slices.IndexFunc(*s, func(c candidates) bool { return c.start == start && c.cost == cost })
	if i < 0 {
		i, *s = len(*s), append(*s, candidates{start, cost, bitset.New(uint(end - start))})
	}
	(*s)[i].matches.Set(uint(symbol - start))
}

// Least returns the lowest cost of a member, or [NoMatch].
func (s Set) Least() int {
	least := NoMatch
	for _, c := range s {
		least = min(least, c.cost)
	}
	return least
}

// Symbols returns the members that cost at most limit, ascending.
func (s Set) Symbols(limit int) []int {
	var symbols []int
	for _, c := range s {
		if c.cost <= limit {
			for i := range c.matches.EachSet() {
				symbols = append(symbols, c.start+int(i))
			}
		}
	}
	slices.Sort(symbols)
	return symbols
}

// Find returns the words of a vocabulary that match at a cost of at most limit. If ctx is
// cancelled, it stops early and returns only some of them.
func (m *Matcher) Find(ctx context.Context, r *vocab.Reader, limit int) Set {
	var set Set
	exact := m.nfa == nil || limit < m.nfa.Costs.Cheapest()
	for _, g := range r.Groups() {
		switch {
		case g.Kind != token.Word:
		case exact && m.literal:
			start, end := r.WithKey(g, m.fold.Rule(), m.key)
			for symbol := start; symbol < end; symbol++ {
				if m.equals(r.Entry(symbol).Text) {
					set.add(symbol, 0, start, end)
				}
			}
		case exact:
			start, end := r.WithPrefix(g, m.fold.Rule(), m.key)
			set = m.automaton().walk(ctx, set, r.Vocabulary, start, end, limit)
		default:
			set = m.automaton().walk(ctx, set, r.Vocabulary, g.Start, g.End, limit)
		}
	}
	return set
}

// walk adds to set the words from start up to end that cost at most limit.
func (d *dfa) walk(ctx context.Context, set Set, v *vocab.Vocabulary, start, end, limit int) Set {
	const step = 4096 // words between two checks of ctx
	visit := func(symbol int, word []byte) int {
		cost, ruledOut := d.run(word)
		if cost <= limit {
			set.add(symbol, cost, start, end)
		}
		return ruledOut
	}
	for at := start; at < end && ctx.Err() == nil; at += step {
		v.Walk(at, min(at+step, end), d.refuse, visit)
	}
	return set
}
