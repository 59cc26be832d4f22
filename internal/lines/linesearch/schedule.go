package linesearch

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/lines/sieve"
	"github.com/wtc/wtc/internal/text/document"
)

// A job takes stretches until their plans expect them to cost this many nanoseconds. The first jobs are
// small, so that the first line comes at once.
const firstJobCost, fullJobCost = 20_000, 1_300_000

// A stretch is whole lines of one or more documents, which start in one part.
//
// The fields from and to are its ends. Each is the position of a token just outside a document, or of a
// separator that holds an LF. At such a separator, the stretch starts after, or ends with, the separator's first
// LF. The range from lo up to hi has the tokens between the two ends, and also any end that is such a separator.
type stretch struct {
	from, to, lo, hi document.Pos
	plan             *sieve.Plan
	partEnd          document.Pos
}

// A schedule cuts a target into jobs.
type schedule struct {
	*Search
	Target
	ctx      context.Context
	reporter *reporter
	budgets  parallel.Ramp

	unread document.Index // the first document that no run has had
	taken  int            // how many runs of lines there have been, if the selection is cut
	// What is left of the current run of documents: from and lo are those of the next stretch.
	from, lo, end document.Pos
}

func newSchedule(ctx context.Context, s *Search, t Target, r *reporter) *schedule {
	return &schedule{Search: s, Target: t, ctx: ctx, reporter: r, budgets: parallel.NewRamp(firstJobCost, fullJobCost)}
}

// prepare fills the next job with stretches, up to the job's budget or to a binary document that is read whole.
func (s *schedule) prepare(j *job) (step parallel.Step, err error) {
	j.stretches, j.binary = j.stretches[:0], nil
	budget, cost := s.budgets.Next(), 0
	err = s.corpus.Guard(func() error {
		for cost < budget && j.binary == nil && s.ctx.Err() == nil {
			if done := s.reporter.doneUpTo; s.lo < done && done <= s.end {
				s.from, s.lo = done-1, done
			}
			if s.lo < s.end {
				next, err := s.nextStretch(budget-cost, &cost)
				if err != nil {
					return err
				}
				j.stretches = append(j.stretches, next)
			} else if s.Selection.IsCut() {
				if !s.nextLines(j) {
					break
				}
			} else if lo, hi := s.Selection.DocumentsFrom(s.unread); lo == hi {
				break
			} else if err := s.nextRun(j, lo, hi); err != nil {
				return err
			}
		}
		return s.ctx.Err()
	})
	switch {
	case len(j.stretches) == 0 && j.binary == nil:
		return parallel.End, err
	case budget == firstJobCost:
		return parallel.Light, err
	default:
		return parallel.Heavy, err
	}
}

// nextRun takes, of the selected documents from lo up to hi, the first ones that start in one part and that the
// plans can serve. If a binary document comes first, it gives that to the job instead.
func (s *schedule) nextRun(j *job, lo, hi document.Index) error {
	c, ranges := s.corpus, s.Selection.Ranges()
	part, lastPart := c.PartOfDoc(lo), c.PartOfDoc(ranges[len(ranges)-1].Hi-1)
	if err := s.planFrom(s.ctx, part, lastPart+1); err != nil {
		return err
	}
	binary := s.firstBinary(part, lo, min(hi, c.Parts[part].EndDoc))
	s.unread = max(binary, lo+1)
	first := &c.Documents(lo, lo+1)[0]
	if binary == lo && s.Binary.readsWhole(first) {
		j.binary = first
		return nil
	}
	s.from, s.lo, s.end = first.Start.Token-1, first.Start.Token, first.End.Token
	if s.unread > lo+1 {
		s.end = c.Documents(s.unread-1, s.unread)[0].End.Token
	}
	return nil
}

// nextLines is nextRun for a selection that is cut, and reports whether it had more lines. The run may start and end a
// line early and late, which the worker leaves out.
func (s *schedule) nextLines(j *job) bool {
	all := s.Selection.Lines()
	for s.taken < len(all) && (all[s.taken].Hi <= s.reporter.doneUpTo || all[s.taken].Doc < s.unread) {
		s.taken++
	}
	if s.taken == len(all) {
		return false
	}
	lines := all[s.taken]
	s.taken++
	doc := &s.corpus.Documents(lines.Doc, lines.Doc+1)[0]
	switch {
	case s.firstBinary(s.corpus.PartOfDoc(doc.Index), doc.Index, doc.Index+1) == doc.Index && s.Binary.readsWhole(doc):
		j.binary, s.unread = doc, doc.Index+1
	case lines.From == 0:
		s.from, s.lo, s.end = lines.Lo-1, lines.Lo, lines.Hi
	default:
		s.from = s.lineBreak(s.ctx, lines.Lo, doc.Start.Token-1, 1)
		s.lo, s.end = s.from, lines.Hi
	}
	return true
}

// firstBinary returns the first binary document from lo up to hi, or hi. The documents all start in the given
// part, but the last may have its NUL in a later part.
func (s *schedule) firstBinary(part int, lo, hi document.Index) document.Index {
	for first, parts := part, s.corpus.Parts; part == first || parts[part-1].Continues && parts[part-1].EndDoc == hi; part++ {
		binary := s.odditiesOf(s.ctx, part).binary
		if i, _ := slices.BinarySearch(binary, lo); i < len(binary) && binary[i] < hi {
			return binary[i]
		}
	}
	return hi
}

// nextStretch takes about a budget's worth of the current run, and adds its cost to *spent.
func (s *schedule) nextStretch(budget int, spent *int) (stretch, error) {
	const leastCost = 1000
	c, index := s.corpus, s.corpus.PartOf(s.lo)
	if err := s.planFrom(s.ctx, index, c.PartOf(s.end-1)+1); err != nil {
		return stretch{}, err
	}
	part, plan := &c.Parts[index], s.parts[index].plan
	next := stretch{from: s.from, lo: s.lo, plan: plan, partEnd: part.End.Token}
	length := document.Pos(float64(part.Len())*float64(budget+8*plan.StartCost)/float64(plan.Cost+1)) + 1
	last := min(s.lo+length, part.End.Token-1, s.end-1)
	_, docEnd := c.DocumentRange(last)
	next.to = docEnd
	if !s.Matcher.SpansLines() {
		next.to = s.lineBreak(s.ctx, last+1, docEnd, 1)
	} else if s.Selection.IsCut() {
		next.to = s.lineBreak(s.ctx, s.end, docEnd, 1)
	}
	next.hi, s.from, s.lo = min(next.to+1, docEnd), min(next.to, docEnd-1), next.to
	if next.to == docEnd-1 { // the separator alone is left, which may hold more lines
		next.to, s.lo = docEnd, docEnd
	}
	*spent += leastCost + plan.StartCost + int(float64(plan.Cost)*float64(next.hi-next.lo)/float64(part.Len()))
	return next, nil
}
