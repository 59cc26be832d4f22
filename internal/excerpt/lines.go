package excerpt

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/query"
	"github.com/wtc/wtc/internal/token"
)

// A Line is a line of a document, without its line end.
type Line struct {
	Doc    *document.Document
	Number int // from 1
	Text   []byte
	// Matches are the parts of Text that matches cover, in the order of their starts.
	Matches []query.Span
}

// A job takes passages until they are this much work, counted in tokens.
const (
	firstJobWork = 256
	fullJobWork  = 32 << 10
	passageWork  = 1024 // the cost of starting to decode at a new place
)

// A lineSource hands passages out in jobs, and decodes each job's passages into lines. Those are the
// lines that matches touch and, if context is asked for, the lines around them. A picker has the last
// word on which are shown.
type lineSource struct {
	gatherer
	cursor  *query.Cursor
	pending []query.Match
	budgets parallel.Ramp
	// skipTo is the token before which matches are no longer wanted.
	skipTo document.Pos
}

// A lineJob is some passages, and the lines that they decode to.
type lineJob struct {
	passages []passage
	matches  []query.Match // the storage for all the passages' matches
	work     int

	text corpus.Text
	// found is the matches' spans in the passage that is being decoded, as offsets in text. spans is the
	// storage for the Matches of all the lines.
	found, spans []query.Span
	lines        []Line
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
	err := s.corpus.Guard(func() (err error) {
		for add := j.add; j.work < budget; s.pending = s.pending[1:] {
			if len(s.pending) == 0 {
				s.pending, err = s.cursor.Next()
				if len(s.pending) == 0 {
					s.flush(add)
					return err
				}
			}
			if m := s.pending[0]; m.First >= s.skipTo {
				s.add(m, add)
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
	}
	return s.corpus.Guard(func() error {
		for _, p := range j.passages {
			if err := s.decode(ctx, j, p); err != nil {
				return err
			}
		}
		return nil
	})
}

// decode adds the lines of a passage to the job.
func (s *lineSource) decode(ctx context.Context, j *lineJob, p passage) error {
	lo, hi := max(p.from, p.doc.Start.Token), min(p.to+1, p.doc.End.Token)
	at := len(j.text.Bytes)
	j.text.Starts = j.text.Starts[:0]
	for pos := lo; pos < hi; pos += fullJobWork {
		if err := ctx.Err(); err != nil {
			return err
		}
		j.text = s.corpus.AppendText(j.text, pos, min(pos+fullJobWork, hi), pos > lo)
	}
	j.found = j.found[:0]
	for _, m := range p.matches {
		j.found = s.query.AppendSpans(j.found, m, j.text, lo)
	}

	text, last := j.text.Bytes, len(j.text.Bytes)-1 // last is the latest offset at which a line may start
	number := s.corpus.LineIn(p.doc, lo)
	if p.to < hi {
		last = min(last, j.text.Starts[p.to-lo]) // in a malformed archive, the last token may be empty
	}
	if p.from == lo {
		_, next := token.NextLine(text[at:])
		at, number = at+next, number+1
	}
	idle := 0 // how many of the last lines have no match
	for found, context := j.found, s.before+s.after > 0; at <= last && (context || len(found) > 0); number++ {
		end, next := token.NextLine(text[at:])
		for len(found) > 0 && found[0].End <= at {
			found = found[1:]
		}
		n := len(j.spans)
		for _, span := range found {
			if span.Start >= at+next {
				break
			} else if span.End > at {
				j.spans = append(j.spans, query.Span{Start: min(max(span.Start-at, 0), end), End: min(span.End-at, end)})
			}
		}
		if context || len(j.spans) > n {
			j.lines = append(j.lines, Line{p.doc, number, slices.Clip(text[at : at+end]), slices.Clip(j.spans[n:])})
		}
		at, idle = at+next, idle+1
		if len(j.spans) > n {
			idle = 0
		} else if context && idle-s.after > 2*s.before { // drop the lines that are too far from any match to be context
			kept := len(j.lines) - idle + s.after
			j.lines, idle = slices.Delete(j.lines, kept, len(j.lines)-s.before), s.after+s.before
		}
	}
	return nil
}

// LineOptions are the settings of [Lines].
type LineOptions struct {
	Before, After int // lines of context
	// Max is the most matching lines to give from each document. If it is 0, there is no limit.
	Max int
}

// Lines calls yield for each line that a match touches and for each line of context, once and in order,
// until yield returns false. A line's Text and Matches are valid only during the call.
func Lines(ctx context.Context, c *corpus.Corpus, q *query.Query, opts LineOptions, yield func(Line) bool) error {
	source := &lineSource{
		gatherer: gatherer{corpus: c, query: q, before: opts.Before, after: opts.After},
		cursor:   q.Cursor(ctx, c), budgets: parallel.NewRamp(firstJobWork, fullJobWork),
	}
	defer source.cursor.Close()
	pipeline := parallel.NewPipeline(ctx, source.prepare, source.work)
	defer pipeline.Close()

	picker := picker{LineOptions: opts, yield: yield}
	picker.Max = cmp.Or(opts.Max, -1)
	for {
		j, err := pipeline.Next()
		if j == nil {
			return err
		}
		for _, line := range j.lines {
			if !picker.offer(line) {
				return nil
			}
		}
		if picker.matched == picker.Max {
			source.skipTo = picker.doc.End.Token
		}
	}
}
