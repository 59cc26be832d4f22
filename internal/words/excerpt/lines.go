package excerpt

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A Line is a line of a document, without its line end.
type Line struct {
	Doc    *document.Document
	Number int // from 1
	Text   []byte
	// Matches are the parts of Text that matches cover, in the order of their starts.
	Matches []query.Span
	// More says that the line has too many matches to give at once. It then comes again with the next ones.
	More bool
	// Context marks a line that is shown only for being near a selected one. It has no Matches.
	Context bool

	long *passage // if set, the Line is a placeholder for this long passage, which emitLong decodes
}

// A job takes passages until they are this much work, counted in tokens.
const (
	firstJobWork = 256
	fullJobWork  = 32 << 10
	passageWork  = 384 // the cost of starting to decode at a new place
)

// A lineSource hands passages out in jobs, and decodes each job's passages into lines. Those are the
// lines that matches touch and, if context is asked for, the lines around them. A picker then decides
// which of them are shown.
type lineSource struct {
	gatherer
	queries  []*query.Query
	hits     merger
	emitsAll bool // lines without a match may be shown
	invert   bool
	budgets  parallel.Ramp
	// skipTo is the token before which matches are no longer wanted.
	skipTo document.Pos
}

// A lineJob is some passages, and the lines that they decode to.
type lineJob struct {
	passages []passage
	matches  []hit // the storage for all the passages' matches
	work     int

	text  corpus.Text
	cut   cutter
	spans []query.Span // the storage for the Matches of all the lines
	lines []Line
	idle  int // the number of lines at the end of lines that have no match
}

func (j *lineJob) add(p passage) {
	n := len(j.matches)
	j.matches = append(j.matches, p.matches...)
	p.matches = j.matches[n:]
	j.passages, j.work = append(j.passages, p), j.work+passageWork+int(p.to-p.from)
}

func (s *lineSource) prepare(j *lineJob) (parallel.Step, error) {
	j.passages, j.matches, j.work = j.passages[:0], j.matches[:0], 0
	budget := s.budgets.Next()
	err := s.corpus.Guard(func() error {
		for add := j.add; j.work < budget; {
			h, found, err := s.hits.take()
			if !found {
				s.flush(add)
				return err
			} else if h.First >= s.skipTo {
				s.add(h, add)
			}
		}
		return nil
	})
	switch {
	case len(j.passages) == 0:
		return parallel.End, err
	case budget == firstJobWork:
		return parallel.Light, err
	default:
		return parallel.Heavy, err
	}
}

func (s *lineSource) work(ctx context.Context, j *lineJob) error {
	j.text.Bytes, j.spans, j.lines = j.text.Bytes[:0], j.spans[:0], j.lines[:0]
	if j.text.Starts == nil {
		j.text.Starts = []int{}
		j.cut = cutter{emitsAll: s.emitsAll, spansAtOnce: s.spansAtOnce, emit: func(line *Line) bool { return s.keep(j, line) }}
	}
	w := s.corpus.Walker()
	defer w.Release()
	return s.corpus.Guard(func() error {
		for i := 0; i < len(j.passages) && ctx.Err() == nil; i++ {
			s.decode(&w, j, &j.passages[i])
		}
		return ctx.Err()
	})
}

// decode adds the lines of a passage to the job.
func (s *lineSource) decode(w *corpus.Walker, j *lineJob, p *passage) {
	const longBytes = 4 << 20 // one separator may hold a query that has no word any number of times
	lo, hi := p.tokens()
	at := len(j.text.Bytes)
	if hi-p.from <= s.longTokens {
		j.text = w.AppendText(corpus.Text{Bytes: j.text.Bytes, Starts: j.text.Starts[:0]}, lo, hi, false)
	}
	if hi-p.from > s.longTokens || len(j.text.Bytes)-at > longBytes {
		j.text.Bytes, j.lines = j.text.Bytes[:at], append(j.lines, Line{long: p})
		return
	}
	j.idle = 0
	j.cut.start(p, j.text.Bytes, at, j.text.Starts[hi-1-lo], w.LineIn(p.doc, lo))
	eachSpan(p.matches, j.text, lo, len(s.queries) > 1, j.cut.add)
	j.cut.finish()
}

// keep adds a line to the job, and drops those that are too far from any match to be context.
func (s *lineSource) keep(j *lineJob, line *Line) bool {
	n := len(j.spans)
	j.spans = append(j.spans, line.Matches...)
	j.lines, j.idle = append(j.lines, *line), j.idle+1
	j.lines[len(j.lines)-1].Matches = slices.Clip(j.spans[n:])
	if len(line.Matches) > 0 || s.invert {
		j.idle = 0
	} else if j.idle-s.after > 2*s.before {
		kept := len(j.lines) - j.idle + s.after
		j.lines, j.idle = slices.Delete(j.lines, kept, len(j.lines)-s.before), s.after+s.before
	}
	return true
}

// LineOptions are the settings of [Lines].
type LineOptions struct {
	Before, After int // lines of context
	// Max is the most matching lines to give from each document. If it is 0, there is no limit.
	Max int
	// Invert selects the lines that no match touches.
	Invert bool
	// Accept, unless it is nil, is a further test that a line must pass to be selected.
	Accept func(*Line) bool

	limits limits // if zero, the usual ones
}

// Lines calls yield for each line that a match of any of the queries touches, and for each line of context,
// in order, until yield returns false. A line is valid only during the call. The queries
// must select the same documents.
func Lines(ctx context.Context, c *corpus.Corpus, queries []*query.Query, opts LineOptions, yield func(*Line) bool) error {
	source := &lineSource{
		gatherer: gatherer{corpus: c, walker: c.Walker(), before: opts.Before, after: opts.After, limits: cmp.Or(opts.limits, usualLimits())}, budgets: parallel.NewRamp(firstJobWork, fullJobWork),
		queries: queries, emitsAll: opts.Before+opts.After > 0 || opts.Invert, invert: opts.Invert,
	}
	hits, closeAll := merge(ctx, c, queries)
	defer closeAll()
	defer source.walker.Release()
	source.hits = hits
	if opts.Invert {
		source.hits = append(source.hits, pacer(ctx, queries[0].Searched(c)))
	}
	pipeline := parallel.NewPipeline(ctx, source.prepare, source.work)
	defer pipeline.Close()

	picker := picker{LineOptions: opts, selection: queries[0].Searched(c), yield: yield}
	picker.Max = cmp.Or(opts.Max, -1)
	for {
		j, err := pipeline.Next()
		if j == nil {
			return err
		}
		for i := range j.lines {
			line, more := &j.lines[i], false
			if line.long != nil {
				more, err = source.emitLong(ctx, line.long, picker.offer)
			} else {
				more = picker.offer(line)
			}
			if !more || err != nil {
				return err
			}
		}
		if picker.matched == picker.Max {
			source.skipTo = picker.doc.End.Token
		}
	}
}
