package corpus

import (
	"context"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/document"
)

// HasCounts reports whether every part can count a word without visiting its occurrences.
func (c *Corpus) HasCounts() bool { return !c.Flat }

// HasCounts is [index.Index.HasCounts] for the part.
func (p *Part) HasCounts() bool { return p.segment().HasCounts() }

// Allows is [index.Index.Allows] for the part.
func (p *Part) Allows(scan index.Scan) error { return p.segment().Allows(scan) }

// Measure is [index.Index.Measure] for the part.
func (p *Part) Measure(symbols []int) index.WordSet { return p.segment().Measure(symbols) }

// FirstBytes is [index.Index.FirstBytes] for the part. Its offsets count from the part's first token.
func (p *Part) FirstBytes() *index.FirstBytes { return p.segment().FirstBytes() }

// Holders returns how many of the documents that lie wholly in the part hold a word, ignoring case, and
// whether the part stores that number. symbol is the least symbol among the word's spellings. Removed
// documents count too.
func (p *Part) Holders(symbol int) (holders int, stored bool) { return p.shelf().Holders(symbol) }

// Path returns the nodes of the tree that hold the codeword of the token at pos. It returns nil if
// the token's segment is flat.
func (c *Corpus) Path(pos document.Pos) []index.Node {
	p := c.PartAt(pos)
	return p.segment().Path(p.local(pos))
}

// A Plan is a way to find a phrase in one part. It is safe for concurrent use.
type Plan struct {
	index.Estimate
	part *Part
	plan index.Plan
}

// Plan returns the cheapest way to find a phrase in the part. tail is the position from which on a match may
// end in the next part. Plan stores it in phrase.Tail, and the plan keeps the pointer to the phrase.
func (p *Part) Plan(phrase *index.Phrase, tail document.Pos) Plan {
	phrase.Tail = p.local(tail)
	plan := p.segment().Plan(phrase)
	return Plan{plan.Estimate(), p, plan}
}

// Describe explains to a user how the plan works, given the names of its anchors.
func (p *Plan) Describe(anchors string) string { return p.plan.Describe(anchors) }

// A Finder carries out plans, one after another, and keeps its buffers between them. It is not
// safe for concurrent use.
type Finder struct {
	part    *Part
	finder  index.Finder
	counter index.Counter // the same finder, if it can count
	found   index.Found
}

// Follow makes the finder carry out a plan from now on.
func (f *Finder) Follow(p *Plan) {
	f.part, f.finder = p.part, p.plan.NewFinder()
	f.counter, _ = f.finder.(index.Counter)
}

// Find looks for the places where the phrase may start, as [index.Finder] describes, and returns
// how many it found. [Finder.Start] and [Finder.Stretch] give the places, until the next call of
// Find.
func (f *Finder) Find(ctx context.Context, lo, hi document.Pos) int {
	f.found.Starts, f.found.Ends = f.found.Starts[:0], f.found.Ends[:0]
	f.finder.Find(ctx, &f.found, f.part.local(lo), f.part.local(hi))
	return len(f.found.Starts)
}

// Start returns the first position of place i, among the places that [Finder.Find] last found.
func (f *Finder) Start(i int) document.Pos { return f.part.global(int(f.found.Starts[i])) }

// Stretch returns all the positions of place i: the phrase may start anywhere from lo up to hi.
func (f *Finder) Stretch(i int) (lo, hi document.Pos) {
	if len(f.found.Ends) == 0 {
		return f.Start(i), f.Start(i) + 1
	}
	return f.Start(i), f.part.global(int(f.found.Ends[i]))
}

// Count returns the number of matches from lo up to hi. The plan must be Counted.
func (f *Finder) Count(lo, hi document.Pos) int {
	return f.counter.Count(f.part.local(lo), f.part.local(hi))
}

// Select returns the position of the part's match that has n others before it. The plan must be
// Counted.
func (f *Finder) Select(n int) document.Pos { return f.part.global(f.counter.Select(n)) }
