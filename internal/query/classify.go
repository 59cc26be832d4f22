package query

import (
	"slices"

	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A role is what a token is to a query. Those below otherWord are passed over,
// and are bits, so that one value says all that lies between two words.
type role uint32

const (
	separator role = 1 << iota
	stopword
	barrier // a separator that no match crosses
	otherWord
	firstClass // a word that matches: the role less this indexes the classes
)

// A class is the words that match the same slots at the same costs.
type class struct {
	costs   string // a byte for each slot
	slots   []int  // those that it matches
	perfect []int  // those that it matches without errors
}

// A classifier gives tokens their roles. It is not safe for concurrent use.
type classifier struct {
	query      *Query
	matchers   []pattern.Matcher
	firstEqual []int
	classes    []class
	byCosts    map[string]role
	costs      []byte
}

func newClassifier(q *Query) *classifier {
	c := &classifier{query: q, byCosts: map[string]role{}, costs: make([]byte, len(q.words))}
	for i := range q.words {
		c.matchers, c.firstEqual = append(c.matchers, q.words[i].Matcher()), append(c.firstEqual, q.firstEqual(i))
	}
	return c
}

func (c *classifier) roleOf(e vocab.Entry) role {
	q := c.query
	if e.Kind != token.Word {
		if q.endsUnit(e.Text) || q.Exact && !slices.Contains(q.inner, string(e.Text)) {
			return barrier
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
		class := class{costs: string(c.costs)}
		for i, cost := range c.costs {
			if cost != pattern.NoMatch {
				class.slots = append(class.slots, i)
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
