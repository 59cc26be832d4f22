package query

import (
	"bytes"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// An element is one word of a query, as one segment has it.
type element struct {
	symbols  []int // ascending
	hits     int   // their occurrences; in flat text a guess, which is 0 only for no symbol
	shortest int   // in flat text, the length of their shortest codeword
	limit    int   // the most errors that it can have in a match
}

// lookUp finds the symbols of each of the query's words, or only of those without
// errors if that is enough and cheaper. It reports false, and may stop short, if
// too many have none for there to be a match.
func (p *plan) lookUp(ctx context.Context) bool {
	r := p.segment.Reader()
	defer r.Release()
	if p.needle != nil {
		p.elements = []element{p.element(p.separators(r.Entries), 0)}
		return p.elements[0].hits > 0
	}
	p.stopSymbols = p.stops.symbols(ctx, r.Entries)

	// The errors spoil only so many words. If they are fewer than all, the others can
	// lead to the matches with no walk of the vocabulary. That takes a tree's counts.
	p.lost = p.WordErrors + p.Errors/p.Costs.Cheapest()
	if p.spoiled() && (p.lost >= len(p.words) || p.segment.Flat != nil) {
		return p.lookUpWithErrors(ctx, r)
	}
	possible := p.lookUpEach(func(i int) element {
		m := p.words[i].Matcher()
		return p.element(m.Find(ctx, r.Entries, 0).Symbols(0), 0)
	})
	if !possible || !p.spoiled() {
		return possible
	}
	p.pickAnchors()
	return p.windowsCost() < len(p.words)*p.segment.Vocab.Len()*walkCost || p.lookUpWithErrors(ctx, r)
}

// spoiled reports whether a match may have words that its elements do not hold,
// since they hold only those without errors.
func (p *plan) spoiled() bool { return p.lost > p.WordErrors }

func (p *plan) lookUpWithErrors(ctx context.Context, r *segment.Reader) bool {
	p.lost = p.WordErrors
	// The errors that one word cannot do without are not there for the others. A
	// look-up without errors is cheap, and shows which words need some.
	sets, least, spare := make([]pattern.Set, len(p.words)), make([]int, len(p.words)), p.Errors
	matchers := make([]pattern.Matcher, len(p.words))
	spend := func(i, cost int) {
		if p.WordErrors == 0 {
			spare, least[i] = spare+least[i]-cost, cost
		}
	}
	for i := range p.words {
		if matchers[i] = p.words[i].Matcher(); p.words[i].Literal() && len(matchers[i].Find(ctx, r.Entries, 0)) == 0 {
			spend(i, p.Costs.Cheapest())
		}
	}
	for i := 0; i < len(p.words) && spare >= 0; i++ {
		if first := p.twin(i); first < i {
			sets[i] = sets[first]
		} else {
			sets[i] = matchers[i].Find(ctx, r.Entries, least[i]+spare)
		}
		matchers[i] = pattern.Matcher{}
		spend(i, sets[i].Least())
	}
	return spare >= 0 && p.lookUpEach(func(i int) element { return p.element(sets[i].Symbols(least[i]+spare), least[i]+spare) })
}

func (p *plan) lookUpEach(find func(i int) element) bool {
	p.elements = make([]element, len(p.words))
	absent := 0
	for i := range p.elements {
		if first := p.twin(i); first < i {
			p.elements[i] = p.elements[first]
		} else {
			p.elements[i] = find(i)
		}
		if p.elements[i].hits > 0 {
			continue
		}
		if absent++; absent > p.lost || absent == len(p.elements) {
			return false
		}
	}
	return true
}

// twin returns the first of the query's words that is the same as word i.
func (q *Query) twin(i int) int {
	first := 0
	for q.words[first].Text != q.words[i].Text {
		first++
	}
	return first
}

func (p *plan) isStop(symbol int) bool {
	_, stop := slices.BinarySearch(p.stopSymbols, symbol)
	return stop
}

func (p *plan) element(symbols []int, limit int) element {
	e, tree := element{symbols: slices.DeleteFunc(symbols, p.isStop), limit: limit}, p.segment.Tree
	if tree == nil {
		e.hits, e.shortest = p.guessHits(e.symbols)
		return e
	}
	const few = 8 // more are counted a node at a time
	if len(e.symbols) > few {
		e.hits = tree.NewSet(e.symbols).Count(0, tree.Len())
		return e
	}
	for _, symbol := range e.symbols {
		e.hits += tree.Count(symbol)
	}
	return e
}

// separators returns the symbols that hold the needle.
func (q *Query) separators(r *vocab.Reader) []int {
	if q.parts(q.needle) {
		return nil
	}
	var symbols []int
	for symbol := range r.OfKind(token.Separator | token.Break) {
		if bytes.Contains(r.Entry(symbol).Text, q.needle) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}
