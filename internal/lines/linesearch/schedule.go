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

	ahead []document.Document // the next documents of the first range, if Select has had them read
	// What is left of the current run of documents: from and lo are those of the next stretch.
	from, lo, end document.Pos
}

func newSchedule(ctx context.Context, s *Search, t Target, r *reporter) *schedule {
	t.Ranges = slices.Clone(t.Ranges)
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
			} else if len(s.Ranges) == 0 {
				break
			} else if err := s.nextRun(j); err != nil {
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

// nextRun takes the next documents that follow one another, and that the plans can serve. If a binary
// document comes first, it gives that to the job instead.
func (s *schedule) nextRun(j *job) error {
	c, r := s.corpus, &s.Ranges[0]
	lo, hi := c.KeptDocs(r.Lo)
	if lo >= r.Hi {
		s.Ranges, s.ahead = s.Ranges[1:], nil
		return nil
	}
	part := c.PartOfDoc(lo)
	hi = min(hi, r.Hi, c.Parts[part].EndDoc)
	if s.Select != nil {
		lo, hi = s.selected(lo, hi)
	}
	r.Lo = hi
	if lo == hi {
		return nil
	} else if err := s.planFrom(s.ctx, part, s.lastPart()+1); err != nil {
		return err
	}
	if binary := s.firstBinary(part, lo, hi); binary > lo {
		hi, r.Lo = binary, binary
	} else {
		hi, r.Lo = lo+1, lo+1
		if doc := &c.Documents(lo, hi)[0]; s.Binary.readsWhole(doc) {
			j.binary = doc
			return nil
		}
	}
	s.lo, s.end = s.document(lo).Start.Token, s.document(hi-1).End.Token
	s.from = s.lo - 1
	return nil
}

// lastPart returns the index of the last part that the first range has any of.
func (s *schedule) lastPart() int {
	return min(s.corpus.PartOfDoc(s.Ranges[0].Hi), len(s.parts)-1)
}

// document returns the document at an index.
func (s *schedule) document(index document.Index) *document.Document {
	if len(s.ahead) == 0 || index < s.ahead[0].Index || index > s.ahead[len(s.ahead)-1].Index {
		return &s.corpus.Documents(index, index+1)[0]
	}
	return &s.ahead[index-s.ahead[0].Index]
}

// selected returns the first run of selected documents from lo up to hi, but looks at only one batch of
// documents. If the batch has none that is selected, the run is empty and lies at the batch's end.
func (s *schedule) selected(lo, hi document.Index) (_, _ document.Index) {
	const batch = 1024
	if len(s.ahead) == 0 || lo < s.ahead[0].Index || lo > s.ahead[len(s.ahead)-1].Index {
		s.ahead = s.corpus.Documents(lo, min(hi, lo+batch))
	}
	hi = min(hi, s.ahead[len(s.ahead)-1].Index+1)
	for lo < hi && !s.Select(s.document(lo).Name) {
		lo++
	}
	end := min(lo+1, hi)
	for end < hi && s.Select(s.document(end).Name) {
		end++
	}
	return lo, end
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
	}
	next.hi, s.from, s.lo = min(next.to+1, docEnd), min(next.to, docEnd-1), next.to
	if next.to == docEnd-1 { // the separator alone is left, which may hold more lines
		next.to, s.lo = docEnd, docEnd
	}
	*spent += leastCost + plan.StartCost + int(float64(plan.Cost)*float64(next.hi-next.lo)/float64(part.Len()))
	return next, nil
}
