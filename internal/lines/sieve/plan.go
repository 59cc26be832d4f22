package sieve

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/segment/index"
)

// A Method is a way to find the lines that are to be decoded.
type Method uint8

// The methods.
const (
	cheapest   Method = iota
	ByTokens          // locate some tokens that each match must hold
	ByRoot            // run the pattern on the root
	ByDecoding        // decode every line
)

type methodKey struct{}

// WithMethod returns a context under which [Sieve.Plan] takes a method and all its checks wherever it can, whatever
// they cost. Otherwise the short texts of tests would always be decoded whole.
func WithMethod(ctx context.Context, m Method) context.Context {
	return context.WithValue(ctx, methodKey{}, m)
}

// A Plan is the way to find, in one part, the places where a pattern may match. It is safe for concurrent use.
type Plan struct {
	// Scan says that nothing narrows the search, or that there would be too many places. Every line is then
	// decoded.
	Scan bool
	// Cost is that of searching the whole part, and StartCost is added for each range that is searched.
	Cost, StartCost int

	// The places are those of located, or else the lines that the automaton accepts.
	located   *choice
	automaton *regex.TokenAutomaton
	accepted  float64 // the share of the tokens that the automaton gives as places, in a sample
	// A place is kept only if its line passes the checks. Those of escapes are always kept.
	checks  []*check
	escapes *choice
	root    *root
	forced  bool
}

// A planner makes the plan for one part.
type planner struct {
	lookup
	lines  int // that are decoded for each place
	packed bool
}

// Plan returns the plan for a part, given how many lines are to be decoded for each place. escapes are the
// symbols of the part's separators that hold a terminal's escape. Plan must be called inside the corpus's guard.
func (s *Sieve) Plan(ctx context.Context, part *corpus.Part, lines int, escapes []int) *Plan {
	method, _ := ctx.Value(methodKey{}).(Method)
	plan := &Plan{Scan: true, Cost: part.Len() * ScanCost, forced: method != cheapest}
	if s.pattern == nil || method == ByDecoding {
		return plan
	}
	r := part.Reader()
	defer r.Release()
	p := &planner{lookup: lookup{part, r.Entries(), escapes, map[*piece][]int{}, map[*piece]index.WordSet{}}, lines: lines, packed: part.Sizes().Saved > 0}
	if s.need != nil {
		plan.located = p.lookUp(ctx, s)
		plan.Scan, plan.StartCost = false, plan.located.startCost
		plan.Cost = p.costOf(plan.located)
	}
	const leastWorthChecking = 1_000_000
	if !s.pattern.SpansLines() && (plan.Cost > leastWorthChecking || plan.forced) {
		plan.root = rootOf(part, p.entries)
	}
	if plan.root != nil {
		p.addChecks(plan, s.need)
		if s.pattern.RunsOnTokens() {
			p.weighRoot(plan, s.pattern, method)
		}
	}
	if plan.Cost >= part.Len()*ScanCost && part.HasCounts() && !plan.forced {
		plan.Scan = true
	}
	if plan.Cost = min(plan.Cost, part.Len()*ScanCost); !plan.Scan && plan.located != nil {
		p.addEscapes(plan)
	}
	return plan
}

// lookUp looks up those of a sieve's pieces that may repay it, and returns the cheapest choice.
func (p *planner) lookUp(ctx context.Context, s *Sieve) *choice {
	const weakGain = 20 // a weak piece seldom helps, so it must cost far less than it could save
	left := p.search(s.pieces)
	best := p.cheapest(s.need)
	if len(left) > 0 && (best == nil || p.costOf(best) > p.walkingCost(left)) {
		p.walk(ctx, left)
		best = p.cheapest(s.need)
	}
	if len(s.weakPieces) > 0 && p.costOf(best) > weakGain*p.walkingCost(s.weakPieces) {
		p.walk(ctx, p.search(s.weakPieces))
		best = p.cheapest(s.need)
	}
	return best
}

// addChecks gives a plan a check for each other string that a line must hold.
func (p *planner) addChecks(plan *Plan, need *condition) {
	if need == nil {
		return
	}
	const tokensPerLine, affinity = 10, 4
	places := float64(plan.located.places)
	for _, c := range need.all {
		if other := p.cheapest(c); other != nil && !other.repeats(plan.located) && !slices.ContainsFunc(plan.checks, func(c *check) bool { return other.repeats(c.other) }) {
			plan.checks = append(plan.checks, &check{other: other})
		}
	}
	slices.SortStableFunc(plan.checks, func(a, b *check) int { return a.other.places - b.other.places })
	cost := p.findingCost(plan.located)
	for _, c := range plan.checks {
		// A pattern's strings share lines more often than their counts suggest.
		left := places * min(1, affinity*tokensPerLine*float64(c.other.places)/float64(p.part.Len()))
		if c.cost = c.other.cost + p.unpackingCost(c.other.hits*packedHitCost, packedRootCost); p.packed {
			c.cost -= min(c.cost-c.other.cost, cost-plan.located.cost) // the pages that are unpacked anyway
		}
		if c.cost+p.decodingCost(int(left)) < p.decodingCost(int(places)) {
			cost, places = cost+c.cost, left
		}
	}
	plan.checks = slices.DeleteFunc(plan.checks, func(c *check) bool { return !plan.forced && c.cost > p.decodingCost(plan.located.places)/2 })
	plan.Cost = cost + p.decodingCost(int(places))
}

// addEscapes adds the places where an escape sequence may hold some letters of a string that the plan looks for.
func (p *planner) addEscapes(plan *Plan) {
	sources := slices.Clip(plan.located.sources)
	for _, c := range plan.checks {
		if c.other != nil {
			sources = append(sources, c.other.sources...)
		}
	}
	if symbols := p.escapesFor(sources); len(symbols) > 0 {
		plan.escapes = p.choiceOf("an escape sequence with some of those letters", p.part.Measure(symbols))
		plan.Cost = min(plan.Cost+p.costOf(plan.escapes), p.part.Len()*ScanCost)
	}
}

// Describe explains the plan to a user, in lines.
func (p *Plan) Describe() []string {
	lines := slices.Concat(p.located.describe(""), p.escapes.describe(""))
	switch {
	case p.Scan && len(lines) > 0:
		return append(lines, "plan: decode and match every line, since those are so common")
	case p.Scan:
		return append(lines, "plan: decode and match every line, since no token narrows the search")
	case p.located == nil:
		return append(lines, fmt.Sprintf("plan: run the pattern on the root's bytes, and decode and match the lines that it accepts, about %.0f", p.accepted*float64(p.root.Len())))
	}
	for _, c := range p.checks {
		if c.other == nil {
			lines = append(lines, "check: run the pattern on the root's bytes of each line")
		}
		lines = append(lines, c.other.describe("check: the line also has ")...)
	}
	return append(lines, "plan: locate those, and decode and match their lines")
}
