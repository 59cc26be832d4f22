package sieve

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A check rules out the lines that lack the tokens of another choice. If other is nil, it rules out those whose first
// bytes the plan's automaton does not accept.
type check struct {
	other *choice
	cost  int // of finding the other choice's places in the whole part
	// A check that has ruled out too few lines so far is not made again.
	tried, passed atomic.Int64
}

func (c *check) rulesOutEnough() bool {
	const leastTried = 500
	return c.tried.Load() < leastTried || c.passed.Load()*10 < c.tried.Load()*9
}

// A Finder carries out plans, and keeps its buffers between them. It is not safe for concurrent use.
type Finder struct {
	plan    *Plan
	finders map[*choice][]corpus.Finder
	scanner *rootScanner // nil unless the plan has an automaton
	others  []document.Pos
}

// Append appends, in no order, the places that a plan finds in the whole lines from lo up to hi. A phrase's place is
// its first word, which may lie before lo. Append must be called inside the corpus's guard.
func (f *Finder) Append(ctx context.Context, dst []document.Pos, p *Plan, lo, hi document.Pos) []document.Pos {
	if f.plan != p {
		f.plan, f.finders, f.scanner = p, map[*choice][]corpus.Finder{}, nil
		if p.automaton != nil {
			f.scanner = &rootScanner{root: p.root, tokens: p.automaton.Scanner()}
		}
	}
	if p.located == nil {
		return f.appendAccepted(ctx, dst, lo, hi)
	}
	before := len(dst)
	dst = f.locate(ctx, dst, p.located, lo, hi)
	for _, c := range p.checks {
		if len(dst) > before && (p.forced || c.rulesOutEnough()) {
			dst = dst[:before+len(f.check(ctx, c, dst[before:], lo, hi))]
		}
	}
	if p.escapes != nil {
		dst = f.locate(ctx, dst, p.escapes, lo, hi)
	}
	return dst
}

// locate appends the places of a choice.
func (f *Finder) locate(ctx context.Context, dst []document.Pos, c *choice, lo, hi document.Pos) []document.Pos {
	finders, made := f.finders[c]
	if !made {
		for i := range c.searches {
			if c.searches[i].Hits > 0 {
				finders = append(finders, corpus.Finder{})
				finders[len(finders)-1].Follow(&c.searches[i].Plan)
			}
		}
		f.finders[c] = finders
	}
	for i := range finders {
		for n := range finders[i].Find(ctx, lo, hi) {
			dst = append(dst, finders[i].Start(n))
		}
	}
	return dst
}

// appendAccepted appends a place in each line that the automaton accepts.
func (f *Finder) appendAccepted(ctx context.Context, dst []document.Pos, lo, hi document.Pos) []document.Pos {
	r := f.plan.root.part.Reader()
	defer r.Release()
	for lo < hi && ctx.Err() == nil {
		end := min(hi, r.DocumentEnd(lo))
		dst, lo = f.scanner.append(dst, lo, end), end
	}
	return dst
}

// check returns those of some places whose lines pass a check. It reuses their memory.
func (f *Finder) check(ctx context.Context, c *check, places []document.Pos, lo, hi document.Pos) []document.Pos {
	if c.other != nil {
		f.others = f.locate(ctx, f.others[:0], c.other, lo, hi)
		slices.Sort(f.others)
	}
	r, others, kept := f.plan.root.part.Reader(), f.others, places[:0]
	defer r.Release()
	slices.Sort(places)
	var start, end document.Pos
	passes := false
	for _, pos := range places {
		if pos >= max(lo, end-1) { // the separator at a line's end also lies in the next line
			first, limit := r.DocumentRange(pos)
			start, end = f.plan.root.lineAround(pos, max(lo, first), min(hi, limit))
			if c.other == nil {
				f.others = f.scanner.append(f.others[:0], start, end)
				passes = len(f.others) > 0
			} else {
				for len(others) > 0 && others[0] < start {
					others = others[1:]
				}
				passes = len(others) > 0 && others[0] < end
			}
		}
		if passes {
			kept = append(kept, pos)
		}
	}
	c.tried.Add(int64(len(places)))
	c.passed.Add(int64(len(kept)))
	return kept
}
