package query

import (
	"slices"

	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// A role is what a token of the text means to a query. The roles below otherWord are those of tokens
// that lie between the words of a match. They are bits, so that one value can sum up all the tokens
// between two words.
type role uint32

const (
	separator role = 1 << iota
	stopword
	barrier    // a separator that no match crosses
	fullStop   // a separator that may end the sentence which a match must lie within
	cutInTwo   // no token's role: it marks a word of the verifier's text that is made of two halves
	otherWord  // a word that matches none of the query's words
	firstClass // from here on, a word that matches: role-firstClass is the index of its class
)

// A class is the words of the text that match the same words of the query at the same costs. To keep the
// two kinds of word apart, the aligners call a word of the query a slot.
type class struct {
	costs   string   // by slot: the cost in errors, or pattern.NoMatch
	slots   []int    // the slots that the class matches
	mask    []uint64 // a bit for each of those slots
	perfect []int    // the slots that it matches without errors
}

// A classifier gives tokens their roles. It is not safe for concurrent use.
type classifier struct {
	query      *Query
	matchers   []pattern.Matcher // by slot
	firstEqual []int             // by slot: see [Query.firstEqual]
	classes    []class
	byCosts    map[string]role // the role of each class, by its costs
	costs      []byte          // a buffer for the costs of the word in hand
}

func newClassifier(q *Query) *classifier {
	c := &classifier{query: q, byCosts: map[string]role{}, costs: make([]byte, len(q.words))}
	for i := range q.words {
		c.matchers, c.firstEqual = append(c.matchers, q.words[i].Matcher()), append(c.firstEqual, q.firstEqual(i))
	}
	return c
}

// roleOf returns the role of a token. It adds a class if no earlier word had the same costs.
func (c *classifier) roleOf(e vocab.Entry) role {
	q := c.query
	if e.Kind != token.Word {
		if q.endsUnit(e.Text) || q.Exact && !slices.Contains(q.inner, string(e.Text)) {
			return barrier
		} else if q.mayEndSentence(e.Text) {
			return separator | fullStop
		}
		return separator
	}
	if q.stops.Has(e.Text) {
		return stopword
	}
	matches := false
	for i := range c.costs {
		if c.firstEqual[i] < i {
			c.costs[i] = c.costs[c.firstEqual[i]]
			continue
		}
		c.costs[i] = byte(c.matchers[i].Cost(e.Text))
		if c.costs[i] != pattern.NoMatch {
			matches = true
		}
	}
	if !matches {
		return otherWord
	}
	r, ok := c.byCosts[string(c.costs)]
	if !ok {
		class := class{costs: string(c.costs), mask: make([]uint64, (len(c.costs)+63)/64)}
		for i, cost := range c.costs {
			if cost != pattern.NoMatch {
				class.slots = append(class.slots, i)
				class.mask[i/64] |= 1 << (i % 64)
			}
			if cost == 0 {
				class.perfect = append(class.perfect, i)
			}
		}
		r, c.classes = firstClass+role(len(c.classes)), append(c.classes, class)
		c.byCosts[class.costs] = r
	}
	return r
}
