package query

import (
	"bytes"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// lookUp fills the plan's phrase with the symbols of each of the query's words. It takes only the
// spellings without errors, if that is enough and cheaper. It reports false, and may stop short,
// if the part lacks too many of the words for there to be a match.
func (p *plan) lookUp(ctx context.Context, r *vocab.Reader) bool {
	if p.needle != nil {
		p.phrase.Words, p.phrase.Verified = []index.WordSet{p.measure(p.separators(r))}, p.tag != nil
		return p.phrase.Words[0].Hits > 0
	}
	// The errors can spoil only so many words. If that is not all of them, the unspoiled words can
	// lead to the matches with no walk of the vocabulary. To pick the rarest takes counts.
	p.phrase.Missing = p.WordErrors + p.Errors/p.Costs.Cheapest()
	if p.spoiled() && (p.phrase.Missing >= len(p.words) || !p.part.HasCounts()) {
		return p.lookUpWithErrors(ctx, r)
	}
	possible := p.lookUpEach(func(i int) (symbols []int, errors int) {
		m := p.words[i].Matcher()
		return m.Find(ctx, r, 0).Symbols(0), 0
	})
	if !possible || !p.spoiled() {
		return possible
	}
	return p.askIndex().Cost < len(p.words)*r.Len()*walkCost || p.lookUpWithErrors(ctx, r)
}

// spoiled reports whether a match may have words that the phrase's sets do not hold, since the sets
// hold only the spellings without errors.
func (p *plan) spoiled() bool { return p.phrase.Missing > p.WordErrors }

// lookUpWithErrors is lookUp for all the spellings that the query's errors allow.
func (p *plan) lookUpWithErrors(ctx context.Context, r *vocab.Reader) bool {
	p.phrase.Missing = p.WordErrors
	// The errors that one word cannot do without are not there for the others. A look-up without
	// errors is cheap, and shows which words need some.
	sets, least, spare := make([]pattern.Set, len(p.words)), make([]int, len(p.words)), p.Errors
	matchers := make([]pattern.Matcher, len(p.words))
	spend := func(i, cost int) {
		if p.WordErrors == 0 {
			spare, least[i] = spare+least[i]-cost, cost
		}
	}
	for i := range p.words {
		matchers[i] = p.words[i].Matcher()
		if p.words[i].Literal() && len(matchers[i].Find(ctx, r, 0)) == 0 {
			spend(i, p.Costs.Cheapest())
		}
	}
	for i := 0; i < len(p.words) && spare >= 0; i++ {
		if first := p.firstEqual(i); first < i {
			sets[i] = sets[first]
		} else {
			sets[i] = matchers[i].Find(ctx, r, least[i]+spare)
		}
		matchers[i] = pattern.Matcher{} // frees its automaton
		spend(i, sets[i].Least())
	}
	return spare >= 0 && p.lookUpEach(func(i int) (symbols []int, errors int) {
		return sets[i].Symbols(least[i] + spare), least[i] + spare
	})
}

// lookUpEach is lookUp by a function that returns the symbols of word i, and the most errors that
// any of those has.
func (p *plan) lookUpEach(find func(i int) (symbols []int, errors int)) bool {
	words, errors := make([]index.WordSet, len(p.words)), make([]int, len(p.words))
	absent, allErrors := 0, 0
	for i := range words {
		if first := p.firstEqual(i); first < i {
			words[i], errors[i] = words[first], errors[first]
		} else {
			var symbols []int
			symbols, errors[i] = find(i)
			words[i] = p.measure(symbols)
		}
		allErrors += errors[i]
		if words[i].Hits == 0 {
			absent++
		}
		if absent > p.phrase.Missing || absent == len(words) {
			return false
		}
	}
	p.phrase.Words, p.phrase.Loose = words, p.loose() || p.spoiled()
	// The index finds symbols in a row. It knows nothing of separators' text, or of errors summed.
	p.phrase.Verified = p.tag != nil || p.lead != "" || p.trail != "" ||
		len(words) > 1 && (p.phrase.Loose || p.Exact || p.Within != "" || allErrors > p.Errors)
	return true
}

// measure returns the word set of some symbols, less those of stop words.
func (p *plan) measure(symbols []int) index.WordSet {
	return p.part.Measure(slices.DeleteFunc(symbols, p.isStop))
}

// firstEqual returns the first of the query's words that is the same as word i.
func (q *Query) firstEqual(i int) int {
	first := 0
	for q.words[first].Text != q.words[i].Text {
		first++
	}
	return first
}

// separators returns the symbols that hold the needle.
func (q *Query) separators(r *vocab.Reader) []int {
	if q.endsUnit(q.needle) {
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
