package query

import (
	"bytes"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// lookUp fills the plan's phrase with a word set for each of the query's words. For a query that allows
// errors, it takes only the spellings without errors if those lead to every match, and do so more
// cheaply. It reports false, and may leave the phrase unfinished, if the part lacks so many of the words
// that it can have no match.
func (p *plan) lookUp(ctx context.Context, r *vocab.Reader) bool {
	if p.needle != nil {
		p.phrase.Words, p.phrase.Verified = []index.WordSet{p.measure(p.separators(r))}, p.tag != nil
		return p.phrase.Words[0].Hits > 0
	}
	// Each misspelt word uses up at least one error. If the query has more words than it allows errors,
	// every match has a word that is spelt right, and the index can start from those words with no walk
	// of the vocabulary. That pays only if the words are rare, which takes counts to know.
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

// spoiled reports whether the phrase's word sets leave out the spellings with errors, so that a match
// may have misspelt words which are in none of the sets.
func (p *plan) spoiled() bool { return p.phrase.Missing > p.WordErrors }

// lookUpWithErrors is lookUp for all the spellings that the query's errors allow.
func (p *plan) lookUpWithErrors(ctx context.Context, r *vocab.Reader) bool {
	p.phrase.Missing = p.WordErrors
	// The errors are shared by the whole phrase, so those that one word is sure to need are not there
	// for the others. least[i] is what word i is sure to need, and spare is what is left over. A look-up
	// without errors is cheap, and shows which words need some. If a word may be missing altogether, no
	// word is sure to need any.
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

// lookUpEach does the work that both kinds of look-up share, and reports what lookUp does. find returns
// the symbols of word i, and the most errors that any of those symbols may have.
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
	// The index can only find symbols in a row. It does not know the text of separators or where fences are,
	// and does not add up the errors of different words, so any query that depends on those must be verified.
	p.phrase.Verified = p.tag != nil || p.lead != "" || p.trail != "" ||
		len(words) > 1 && (p.phrase.Loose || p.Exact || p.Within != "" || allErrors > p.Errors || p.part.HasFences())
	return true
}

// measure returns the word set of some symbols, leaving out the symbols of stop words.
func (p *plan) measure(symbols []int) index.WordSet {
	return p.part.Measure(slices.DeleteFunc(symbols, p.isStop))
}

// firstEqual returns the index of the first of the query's words that is the same as word i. A word that
// is repeated needs to be matched only once.
func (q *Query) firstEqual(i int) int {
	first := 0
	for q.words[first].Text != q.words[i].Text {
		first++
	}
	return first
}

// separators returns the symbols of the separators that contain the needle.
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
