package query

import (
	"context"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A job covers as many tokens as its plan expects to search within a budget, in nanoseconds. The budgets
// start small, so that the first match comes at once, and grow until a job is worth waking a thread for.
const (
	firstJobCost = 1000
	fullJobCost  = 200_000
)

// A Cursor lists a query's matches in ascending order, a batch at a time. It finds the batches on
// several threads, but is not itself safe for concurrent use.
type Cursor struct {
	ctx      context.Context
	query    *Query
	corpus   *corpus.Corpus
	pipeline *parallel.Pipeline[job]
	counting bool // the jobs only count their matches
	tags     tagCache

	selection *corpus.Selection // gives the next range of tokens, unless it is nil
	at, end   document.Pos      // what is left of the current range
	plans     []*plan           // the plan of the part that holds at, and perhaps those of later parts
	planned   int               // how many parts have been planned so far
	budgets   parallel.Ramp
	skip      int // matches that are yet to be left out
}

// A job searches the tokens from lo up to hi, which lie in one part. Its result is matches, or count if
// the cursor is counting.
type job struct {
	*plan
	lo, hi  document.Pos
	finder  finder
	matches []Match
	count   int
}

// Cursor returns a cursor before the first match. It must be closed.
func (q *Query) Cursor(ctx context.Context, c *corpus.Corpus) *Cursor {
	cursor := q.cursor(ctx, c, 0, 0)
	cursor.selection = q.Searched(c)
	return cursor
}

// CursorAfter returns a cursor that leaves out the first n matches. It must be closed.
func (q *Query) CursorAfter(ctx context.Context, c *corpus.Corpus, n int) (*Cursor, error) {
	cursor := q.Cursor(ctx, c)
	if n == 0 || !q.oneSet() || !c.HasCounts() {
		cursor.skip = n
		return cursor, nil
	}
	pos, err := q.Nth(ctx, c, n)
	if pos < 0 {
		pos = c.End.Token
	}
	cursor.at, cursor.end = pos, pos
	return cursor, err
}

// cursor returns a cursor over the whole documents from token lo up to hi.
func (q *Query) cursor(ctx context.Context, c *corpus.Corpus, lo, hi document.Pos) *Cursor {
	cursor := &Cursor{ctx: ctx, query: q, corpus: c, at: lo, end: hi, budgets: parallel.NewRamp(firstJobCost, fullJobCost)}
	cursor.pipeline = parallel.NewPipeline(ctx, cursor.prepare, cursor.work)
	return cursor
}

// adopt gives a new cursor a plan that has already been made for its first part. The plan may be nil.
func (c *Cursor) adopt(p *plan) {
	if p != nil {
		c.plans = []*plan{p}
	}
}

// Next returns the next batch of matches, which is valid until the next call. The batch is empty only at
// the end.
func (c *Cursor) Next() ([]Match, error) {
	for {
		j, err := c.pipeline.Next()
		if j == nil {
			return nil, err
		}
		skipped := min(c.skip, len(j.matches))
		c.skip -= skipped
		if skipped < len(j.matches) {
			return j.matches[skipped:], nil
		}
	}
}

// Each calls yield for each match that is left, until yield returns false. It then closes the cursor.
func (c *Cursor) Each(yield func(Match) bool) error {
	defer c.Close()
	for {
		batch, err := c.Next()
		if len(batch) == 0 {
			return err
		}
		for _, m := range batch {
			if !yield(m) {
				return nil
			}
		}
	}
}

// Close ends the search.
func (c *Cursor) Close() { c.pipeline.Close() }

// prepare gives a job the next tokens to search, and their plan.
func (c *Cursor) prepare(j *job) (step parallel.Step, err error) {
	err = c.corpus.Guard(func() error {
		if c.at == c.end && c.selection != nil {
			c.at, c.end = c.selection.TokensFrom(c.end)
		}
		if c.at == c.end {
			return c.ctx.Err()
		}
		p, err := c.planAt(c.at)
		if err != nil {
			return err
		}
		j.plan = p
		j.lo, j.hi = c.at, min(c.end, p.part.End.Token)
		step = c.shorten(j)
		c.at = j.hi
		return nil
	})
	return step, err
}

// shorten cuts a job down to the next budget, and says whether the job is worth another thread.
func (c *Cursor) shorten(j *job) parallel.Step {
	if j.method == nowhere || c.counting && j.counted() {
		return parallel.Light
	}
	budget := c.budgets.Next()
	length := j.length(budget)
	j.hi = min(j.hi, j.lo+length)
	if budget < fullJobCost || j.hi-j.lo < length/8 {
		return parallel.Light
	}
	return parallel.Heavy
}

// planAt returns the plan of the part that holds pos. When it has to make that plan, it also plans some
// later parts, on other threads. It looks further ahead the more parts it has planned, so a search that
// stops early wastes little. If planning walks the vocabulary, it plans at least one part for each
// thread, and for a count up to 16.
func (c *Cursor) planAt(pos document.Pos) (*plan, error) {
	for len(c.plans) > 0 && c.plans[0].part.End.Token <= pos {
		c.plans = slices.Delete(c.plans, 0, 1)
	}
	if len(c.plans) > 0 {
		return c.plans[0], nil
	}
	parts := []*corpus.Part{c.corpus.PartAt(pos)}
	threads, ahead := parallel.Threads(0), c.planned/4
	if c.query.walks() {
		ahead = max(ahead, threads)
		if c.counting { // which never stops early
			ahead = math.MaxInt
		}
	}
	for next := parts[0].End.Token; next < c.end && len(parts) < min(ahead, 16*threads); next = parts[len(parts)-1].End.Token {
		parts = append(parts, c.corpus.PartAt(next))
	}
	c.plans, c.planned = make([]*plan, len(parts)), c.planned+len(parts)
	err := parallel.For(c.ctx, threads, len(parts), func(t parallel.Task) (err error) {
		c.plans[t.Index], err = c.query.guardedPlan(c.ctx, c.corpus, parts[t.Index])
		return err
	})
	return c.plans[0], err
}

// work carries out a job, on any thread.
func (c *Cursor) work(ctx context.Context, j *job) error {
	if c.counting && j.counted() && int(j.hi-j.lo) == j.part.Len() {
		j.count = j.search.Hits
		return nil
	}
	f := &j.finder
	if f.verifier.Query == nil {
		*f = c.query.newFinder(c.corpus, &c.tags)
	}
	return c.corpus.Guard(func() error {
		f.follow(j.plan)
		isCut := c.selection != nil && c.selection.IsCut()
		if c.counting && (!isCut || j.counted()) {
			j.count = f.count(ctx, &j.matches, j.lo, j.hi)
			return ctx.Err()
		}
		j.matches = f.find(ctx, j.matches[:0], j.lo, j.hi)
		if isCut {
			j.matches = whollyIn(c.selection, j.matches)
		}
		j.count = len(j.matches)
		return ctx.Err()
	})
}

// whollyIn deletes the matches that have any token which is not selected.
func whollyIn(s *corpus.Selection, matches []Match) []Match {
	return slices.DeleteFunc(matches, func(m Match) bool {
		_, hi := s.RunAround(m.Start)
		return m.Last >= hi
	})
}
