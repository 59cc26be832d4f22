package sieve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// Rough costs in nanoseconds, on the scale of an [index.Estimate].
const (
	// ScanCost is that of decoding a token in a long run, and matching its text.
	ScanCost = 10
	walkCost = 10 // of an entry of the vocabulary
	// Decoding a line by itself, and in a packed part also locating a token, unpacks pages.
	lineCost, packedLineCost, packedHitCost = 2000, 40_000, 4000
)

// usualSparsity is the fewest tokens that a part must have for each line that a plan would decode. With fewer, the
// part is scanned.
const usualSparsity = 100

type sparsityKey struct{}

// WithSparsity returns a context under which [Sieve.Plan] demands that many tokens for each line, in place of the
// usual number. With 0, even the short texts of tests are searched by a plan.
func WithSparsity(ctx context.Context, tokens int) context.Context {
	return context.WithValue(ctx, sparsityKey{}, tokens)
}

func sparsityOf(ctx context.Context) int {
	if tokens, ok := ctx.Value(sparsityKey{}).(int); ok {
		return tokens
	}
	return usualSparsity
}

// A Plan is the way to find, in one part, the places where a pattern may match. It is safe for concurrent use.
type Plan struct {
	// Scan says that no token narrows the search, or that there would be too many places. Every line is then
	// decoded.
	Scan bool
	// Cost is that of searching the whole part, and StartCost is added for each range that is searched.
	Cost, StartCost int

	places   int // a guess
	searches []search
	sources  [][]regex.Atom
}

// A search finds one phrase, or the tokens of one set.
type search struct {
	corpus.Plan
	label string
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
	scan := &Plan{Scan: true, Cost: part.Len() * ScanCost}
	if s.root == nil {
		return scan
	}
	r := part.Reader()
	defer r.Release()
	p := &planner{lookup{part, r.Entries(), escapes, map[*piece][]int{}, map[*piece]index.WordSet{}}, lines, part.Sizes().Saved > 0}
	left := p.search(s.pieces)
	best := p.cheapest(s.root)
	if len(left) > 0 && (best == nil || best.Cost > walkCost*p.entriesOf(kindsOf(left))) {
		p.walk(ctx, left)
		best = p.cheapest(s.root)
	}
	if symbols := p.escapesFor(best.sources); len(symbols) > 0 {
		best.add(p.planFor("an escape sequence with some of those letters", part.Measure(symbols)))
	}
	if part.HasCounts() && best.places*lines*sparsityOf(ctx) > part.Len() {
		scan.searches = best.searches
		return scan
	}
	best.Cost = min(best.Cost, scan.Cost)
	return best
}

// entriesOf returns how many entries of the part's vocabulary are of any of the kinds.
func (p *planner) entriesOf(kinds token.Kind) (n int) {
	for _, g := range p.entries.Groups() {
		if g.Kind&kinds != 0 {
			n += g.End - g.Start
		}
	}
	return n
}

func (p *Plan) add(other *Plan) {
	p.Cost, p.StartCost, p.places = p.Cost+other.Cost, p.StartCost+other.StartCost, p.places+other.places
	p.searches, p.sources = append(p.searches, other.searches...), append(p.sources, other.sources...)
}

// cheapest returns the best plan for a condition from the pieces that have been looked up, or nil.
func (p *planner) cheapest(c *condition) (best *Plan) {
	offer := func(plan *Plan) {
		if plan != nil && (best == nil || plan.Cost < best.Cost) {
			best = plan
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
			plan := p.planForPhrase(rest[:n])
			plan.sources = slices.Clip(c.sources)
			offer(plan)
		}
		rest = rest[min(n+1, len(rest)):]
	}
	if c.any != nil {
		best = &Plan{}
	}
	for _, sub := range c.any {
		plan := p.cheapest(sub)
		if plan == nil {
			return nil
		}
		best.add(plan)
	}
	return best
}

func (p *planner) planForPhrase(phrase []*piece) *Plan {
	var labels []string
	var sets []index.WordSet
	for _, piece := range phrase {
		labels, sets = append(labels, fmt.Sprintf("%q", piece)), append(sets, p.measure(piece))
	}
	what := map[token.Kind]string{token.Word: "the word ", token.Separator | token.Break: "the separator ", anyKind: "the token "}[phrase[0].kinds]
	if len(phrase) > 1 {
		what = "the words "
	}
	return p.planFor(what+strings.Join(labels, " "), sets...)
}

// planFor returns the plan that finds the sets in a row.
func (p *planner) planFor(label string, sets ...index.WordSet) *Plan {
	if slices.ContainsFunc(sets, func(set index.WordSet) bool { return set.Hits == 0 }) {
		return &Plan{searches: []search{{label: label}}}
	}
	found := p.part.Plan(&index.Phrase{Words: sets}, p.part.End.Token)
	// Each further word is taken to rule out three places in four.
	plan := &Plan{StartCost: found.StartCost, places: 1 + found.Hits>>(2*(len(sets)-1)), searches: []search{{found, label}}}
	if p.packed {
		plan.Cost = found.Cost + found.Hits*packedHitCost + plan.places*p.lines*packedLineCost
	} else {
		plan.Cost = found.Cost + plan.places*p.lines*lineCost
	}
	return plan
}

// Describe explains the plan to a user, in lines.
func (p *Plan) Describe() (lines []string) {
	for _, s := range p.searches {
		lines = append(lines, fmt.Sprintf("%s: at most %d in the text", s.label, s.Hits))
	}
	switch {
	case !p.Scan:
		return append(lines, "plan: locate those, and decode and match their lines")
	case len(lines) > 0:
		return append(lines, "plan: decode and match every line, since those are so common")
	default:
		return append(lines, "plan: decode and match every line, since no token narrows the search")
	}
}

// A Finder carries out plans, and keeps its buffers between them. It is not safe for concurrent use.
type Finder struct {
	plan    *Plan
	finders []corpus.Finder
}

// Append appends, in no order, the places that a plan finds from lo up to hi. A phrase's place is its first
// word, which may lie before lo. Append must be called inside the corpus's guard.
func (f *Finder) Append(ctx context.Context, dst []document.Pos, p *Plan, lo, hi document.Pos) []document.Pos {
	if f.plan != p {
		f.plan, f.finders = p, f.finders[:0]
		for i := range p.searches {
			if p.searches[i].Hits > 0 {
				f.finders = append(f.finders, corpus.Finder{})
				f.finders[len(f.finders)-1].Follow(&p.searches[i].Plan)
			}
		}
	}
	for i := range f.finders {
		finder := &f.finders[i]
		for n := range finder.Find(ctx, lo, hi) {
			dst = append(dst, finder.Start(n))
		}
	}
	return dst
}
