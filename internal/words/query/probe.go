package query

import (
	"context"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// Plans holds a query's plan for each part in a stretch of a corpus. It is safe for concurrent use.
type Plans struct {
	*Query
	// Hits estimates the most matches that those parts can have, and Cost how many nanoseconds it takes
	// to list the matches.
	Hits, Cost int

	corpus *corpus.Corpus
	plans  []*plan
	tags   tagCache
}

// Plan returns the plans for the tokens from lo up to hi. The plans ignore the option Selection.
func (q *Query) Plan(ctx context.Context, c *corpus.Corpus, lo, hi document.Pos) (*Plans, error) {
	var parts []*corpus.Part
	for at := max(0, lo-q.Margin()); at < min(c.End.Token, hi+q.Margin()); at = parts[len(parts)-1].End.Token {
		parts = append(parts, c.PartAt(at))
	}
	ps, threads := &Plans{Query: q, corpus: c, plans: make([]*plan, len(parts))}, 1
	if q.walks() {
		threads = parallel.Threads(0)
	}
	err := parallel.For(ctx, threads, len(parts), func(t parallel.Task) (err error) {
		ps.plans[t.Index], err = q.guardedPlan(ctx, c, parts[t.Index])
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, p := range ps.plans {
		ps.Hits, ps.Cost = ps.Hits+p.search.Hits, ps.Cost+p.search.Cost
	}
	return ps, nil
}

// Margin returns the most tokens that a match can have after its first token, if the query has no stop
// words.
func (q *Query) Margin() document.Pos {
	margin := document.Pos(2*q.reach() + min(len(q.lead), 1) + min(len(q.trail), 1))
	if q.joins() {
		margin += document.Pos(cutTokens * (q.reach() + 1))
	}
	if q.older != nil {
		return max(margin, q.older.Margin())
	}
	return margin
}

// at returns the plan of the part that holds pos.
func (ps *Plans) at(pos document.Pos) *plan {
	return ps.plans[sort.Search(len(ps.plans), func(i int) bool { return ps.plans[i].part.End.Token > pos })]
}

// Holders returns how many of the documents that lie wholly in a part have a match, if the part stores that.
// Otherwise the number is that of the matches which the plan expects there.
func (ps *Plans) Holders(part *corpus.Part) (n int, stored bool) {
	p := ps.at(part.Start.Token)
	plainWord := len(p.words) == 1 && !p.words[0].Automaton() && p.Fold&token.Key == token.Case
	if plainWord && p.method == byIndex && !p.phrase.Verified {
		n, stored = part.Holders(p.phrase.Words[0].Symbols[0])
	}
	if !stored {
		n = p.search.Hits
	}
	return n, stored
}

// A Probe counts and lists the matches that start in any range of the planned stretch, removed
// documents included. It must be used on one goroutine, inside the corpus's guard. If its
// context is cancelled, it stops short.
type Probe struct {
	*Plans
	// Lines, unless it is nil, is a selection in which each match must lie.
	Lines   *corpus.Selection
	ctx     context.Context
	finder  finder
	matches []Match
}

// Probe returns a new probe.
func (ps *Plans) Probe(ctx context.Context) *Probe {
	return &Probe{Plans: ps, ctx: ctx, finder: ps.newFinder(ps.corpus, &ps.tags)}
}

// Each calls yield with the matches that start from lo up to hi, a batch at a time and ascending, until
// yield returns false. A batch is valid only during the call, and yield must not use the probe.
func (p *Probe) Each(lo, hi document.Pos, yield func([]Match) bool) {
	if p.Lines == nil {
		p.each(lo, hi, yield)
		return
	}
	more := true
	for from, to := p.Lines.TokensFrom(lo); more && from < min(to, hi); from, to = p.Lines.TokensFrom(to) {
		p.each(from, min(to, hi), func(matches []Match) bool {
			matches = whollyIn(p.Lines, matches)
			more = len(matches) == 0 || yield(matches)
			return more
		})
	}
}

// each is Each without regard to Lines.
func (p *Probe) each(lo, hi document.Pos, yield func([]Match) bool) {
	// A finder reports a match for the range that holds the match's anchor, which may be any of its
	// words. So search a wider range, and drop the matches that start outside the one asked for.
	margin := p.Margin()
	for from, to := max(0, lo-margin), min(p.corpus.End.Token, hi+margin); from < to && p.ctx.Err() == nil; {
		plan := p.at(from)
		end := min(to, plan.part.End.Token, from+plan.length(fullJobCost))
		p.finder.follow(plan)
		p.matches = p.finder.find(p.ctx, p.matches[:0], from, end)
		if margin > 0 {
			p.matches = slices.DeleteFunc(p.matches, func(m Match) bool { return m.Start < lo || m.Start >= hi })
		}
		from = end
		if len(p.matches) > 0 && !yield(p.matches) {
			return
		}
	}
}

// Append appends the first n matches that start from lo up to hi, or all of them if there are fewer.
func (p *Probe) Append(dst []Match, lo, hi document.Pos, n int) []Match {
	p.Each(lo, hi, func(matches []Match) bool {
		dst, n = append(dst, matches[:min(n, len(matches))]...), n-len(matches)
		return n > 0
	})
	return dst
}

// Count returns the number of matches that start from lo up to hi. Where the plan is counted, it visits
// none of them.
func (p *Probe) Count(lo, hi document.Pos) (n int) {
	for lo < hi {
		plan := p.at(lo)
		end := min(hi, plan.part.End.Token)
		if plan.counted() && p.Lines == nil {
			p.finder.follow(plan)
			n += p.finder.count(p.ctx, &p.matches, lo, end)
		} else {
			p.Each(lo, end, func(matches []Match) bool {
				n += len(matches)
				return true
			})
		}
		lo = end
	}
	return n
}

// Lists helps a caller that wants the counts of several ranges between lo and hi. It reports whether
// listing all the matches from lo up to hi costs no more than counting in each range. ranges is the
// number of ranges, and tokens their total length.
func (p *Probe) Lists(lo, hi document.Pos, ranges int, tokens document.Pos) bool {
	plan := p.at(lo)
	if plan.counted() {
		tokens = 0
	}
	perToken := float64(plan.search.Cost) / float64(plan.part.Len())
	return perToken*float64(hi-lo-tokens) <= float64((ranges-1)*plan.search.StartCost)
}
