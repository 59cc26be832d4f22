package query

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A method is how a plan finds the places where matches may start.
type method uint8

const (
	nowhere    method = iota // the part lacks too many of the query's words
	byIndex                  // ask the part's index
	byDecoding               // verify every token
)

// Rough costs in nanoseconds, on the scale of an [index.Estimate].
const (
	decodeCost = 6  // decoding a token for the verifier, in a long run
	walkCost   = 15 // comparing one word of the vocabulary with a pattern
)

// A plan is how a query is to be answered in one part of a corpus. It is safe for concurrent use.
type plan struct {
	*Query
	part *corpus.Part
	// phrase is the query in the part's symbols.
	phrase index.Phrase
	// tail is the position from which on a match may end in the next part. The verifier looks for those
	// matches, whatever the method. If no document crosses the part's end, tail is that end.
	tail document.Pos

	method method
	// search is the index's own plan. For byDecoding, its Cost is that of decoding. For nowhere, it is
	// the zero value.
	search corpus.Plan
}

// plan returns the plan for one part. It must be called inside the corpus's guard.
func (q *Query) plan(ctx context.Context, c *corpus.Corpus, part *corpus.Part) (*plan, error) {
	if err := part.Allows(q.Scan); err != nil {
		return nil, err
	}
	q = q.Under(part.Rule)
	r := part.Reader()
	defer r.Release()
	p := &plan{Query: q, part: part, tail: part.End.Token, phrase: index.Phrase{
		Stopwords: q.stops.symbols(ctx, r.Entries()), WordErrors: q.WordErrors, Slop: q.Slop, AnyOrder: q.AnyOrder, Scan: q.Scan,
	}}
	if seam := part.End.Token; q.reach() > 0 && part.Len() > 0 && seam < c.End.Token {
		if docStart, docEnd := c.DocumentRange(seam - 1); docEnd > seam {
			p.placeTail(r, max(docStart, part.Start.Token))
		}
	}
	if q.joins() { // the index cannot find a word by its halves
		p.method, p.search.Cost, p.phrase.Verified = byDecoding, part.Len()*decodeCost, true
	} else if p.lookUp(ctx, r.Entries()) {
		p.choose()
	}
	return p, ctx.Err()
}

// guardedPlan is plan, for a caller that is outside the corpus's guard.
func (q *Query) guardedPlan(ctx context.Context, c *corpus.Corpus, part *corpus.Part) (p *plan, err error) {
	err = c.Guard(func() (err error) {
		p, err = q.plan(ctx, c, part)
		return err
	})
	return p, err
}

// placeTail moves the tail back from the part's end by as many words as a match can have after its first
// word, but not past limit. Stop words are not counted.
func (p *plan) placeTail(r corpus.Reader, limit document.Pos) {
	for needed := p.reach(); needed > 0; {
		start, found := r.Pass(token.Word, needed, p.tail-1, limit-1)
		if found < needed {
			p.tail = limit
			return
		}
		needed = 0 // step over one more word for each stop word that was just passed
		for _, symbol := range r.Symbols(start, p.tail) {
			if p.isStop(int(symbol)) {
				needed++
			}
		}
		p.tail = start
	}
}

func (p *plan) isStop(symbol int) bool {
	_, stop := slices.BinarySearch(p.phrase.Stopwords, symbol)
	return stop
}

// askIndex returns the index's plan for the phrase as it has been looked up.
func (p *plan) askIndex() corpus.Plan { return p.part.Plan(&p.phrase, p.tail) }

// choose takes the index's plan, unless matches are so dense that decoding everything is cheaper.
func (p *plan) choose() {
	p.method, p.search = byIndex, p.askIndex()
	if cost := p.part.Len() * decodeCost; cost < p.search.Cost && len(p.phrase.Words) > 1 {
		p.method, p.search.Cost, p.phrase.Verified = byDecoding, cost, true
	}
}

// counted reports whether the index can count the matches without visiting them. If so, search.Hits is
// the number of matches in the whole part.
func (p *plan) counted() bool { return p.search.Counted }

// length returns how many tokens the plan can search within a budget of nanoseconds. A full budget is
// raised for a plan that is slow to start on a range, so that starting takes a small share of the time.
func (p *plan) length(budget int) document.Pos {
	if budget == fullJobCost {
		budget += 8 * p.search.StartCost
	}
	return document.Pos(max(p.part.Len()*budget/(p.search.Cost+1), p.reach()) + 1)
}
