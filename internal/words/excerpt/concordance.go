package excerpt

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/query"
)

// A Row is a match, with the text on each side.
type Row struct {
	// The match starts Inset bytes into the token at Pos.
	Pos                document.Pos
	Inset              int
	Doc                *document.Document
	Line               int // from 1
	Left, Match, Right string
}

// RowOptions are the settings of [Rows].
type RowOptions struct {
	Words int // how many words of context to give on each side
	// Sample, unless it is 0, is how many matches to draw at random.
	Sample int
	Seed   uint64
	// Side, unless it is 0, sorts the rows by their words on the left (-1) or the right (1).
	Side int
	// Skip is how many rows to leave out, and Limit is the most rows to give after those. A Limit of 0
	// gives none.
	Skip, Limit int
}

// Rows calls yield with the row of each match, until yield returns false. The rows are in the order of
// the text, unless opts.Side sorts them.
func Rows(ctx context.Context, c *corpus.Corpus, q *query.Query, opts RowOptions, yield func(Row) bool) (err error) {
	s := &rowSource{corpus: c, query: q, words: opts.Words, wanted: opts.Limit}
	s.sizes = parallel.NewRamp(1, max(1, fullJobWork/32/(opts.Words+1)))
	if opts.Sample == 0 && opts.Side == 0 {
		s.cursor, err = q.CursorAfter(ctx, c, opts.Skip)
		if err != nil {
			return err
		}
		defer s.cursor.Close()
		return s.each(ctx, yield)
	}
	// Sampling and sorting each take a visit to every match.
	matches, err := sample(q.Cursor(ctx, c), cmp.Or(opts.Sample, math.MaxInt), opts.Seed)
	if err != nil {
		return err
	}
	lo := min(opts.Skip, len(matches))
	hi := lo + min(opts.Limit, len(matches)-lo)
	if opts.Side == 0 {
		s.pending = matches[lo:hi]
		return s.each(ctx, yield)
	}
	indexes, err := sorted(ctx, c, matches, opts.Side, opts.Words, lo, hi)
	if err != nil {
		return err
	}
	return s.eachOf(ctx, matches, indexes, yield)
}

// sample draws n of the cursor's matches, each as likely as any other, and returns them ascending. It is
// reservoir sampling, and so holds no more than n matches at a time.
func sample(cursor *query.Cursor, n int, seed uint64) ([]query.Match, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var drawn []query.Match
	seen := 0
	err := cursor.Each(func(m query.Match) bool {
		seen++
		if seen <= n {
			drawn = append(mem.Grow(drawn, 1), m)
		} else if i := rng.IntN(seen); i < n {
			drawn[i] = m
		}
		return true
	})
	if seen > n {
		slices.SortFunc(drawn, func(a, b query.Match) int { return cmp.Compare(a.Start, b.Start) })
	}
	return drawn, err
}

// A rowSource hands matches out in jobs, and turns each job's matches into rows.
type rowSource struct {
	corpus  *corpus.Corpus
	query   *query.Query
	words   int
	cursor  *query.Cursor // nil if pending has all the matches
	pending []query.Match // the matches that are not yet in a job
	sizes   parallel.Ramp // of the jobs, in rows
	wanted  int           // how many more rows may be given
}

func yieldAll(rows []Row, yield func(Row) bool) bool {
	for _, row := range rows {
		if !yield(row) {
			return false
		}
	}
	return true
}

// each yields the rows of the pending matches, and then those of the cursor's.
func (s *rowSource) each(ctx context.Context, yield func(Row) bool) error {
	pipeline := parallel.NewPipeline(ctx, s.prepare, s.work)
	defer pipeline.Close()
	for {
		j, err := pipeline.Next()
		if j == nil || !yieldAll(j.rows, yield) {
			return err
		}
	}
}

type rowJob struct {
	matches []query.Match
	rows    []Row
	text    corpus.Text
}

func (s *rowSource) prepare(j *rowJob) (_ parallel.Step, err error) {
	if len(s.pending) == 0 && s.cursor != nil && s.wanted > 0 {
		s.pending, err = s.cursor.Next()
	}
	n := min(s.sizes.Next(), len(s.pending), s.wanted)
	if n == 0 {
		return parallel.End, err
	}
	j.matches, s.pending, s.wanted = append(j.matches[:0], s.pending[:n]...), s.pending[n:], s.wanted-n
	if 6*n < s.sizes.Full() {
		return parallel.Light, nil
	}
	return parallel.Heavy, nil
}

func (s *rowSource) work(ctx context.Context, j *rowJob) error {
	j.rows = slices.Grow(j.rows[:0], len(j.matches))[:len(j.matches)]
	return s.makeRows(ctx, &j.text, len(j.matches), func(i int) (query.Match, *Row) { return j.matches[i], &j.rows[i] })
}

// makeRows makes the rows of n ascending matches, and uses text as scratch space. nth returns one of the matches, and
// where its row goes.
func (s *rowSource) makeRows(ctx context.Context, text *corpus.Text, n int, nth func(i int) (query.Match, *Row)) error {
	if text.Starts == nil {
		text.Starts = []int{}
	}
	w := s.corpus.Walker()
	defer w.Release()
	return s.corpus.Guard(func() error {
		var doc *document.Document
		for i := 0; i < n && (i%256 > 0 || ctx.Err() == nil); i++ {
			m, row := nth(i)
			if doc == nil || m.First < doc.Start.Token || m.First >= doc.End.Token {
				doc = new(s.corpus.Document(m.First))
			}
			*row = s.row(&w, text, doc, m)
		}
		return ctx.Err()
	})
}

func (s *rowSource) row(w *corpus.Walker, decoded *corpus.Text, doc *document.Document, m query.Match) Row {
	first, last := s.contextEdge(w, doc, m.First, -1), s.contextEdge(w, doc, m.Last, 1)
	lo, hi := min(first, m.Start), max(last, s.query.End(m))+1
	*decoded = w.AppendText(corpus.Text{Bytes: decoded.Bytes[:0], Starts: decoded.Starts[:0]}, lo, hi, true)
	var span query.Span
	s.query.EachSpan(m, *decoded, lo, func(first query.Span) bool {
		span = first
		return false
	})

	text, start := string(decoded.Bytes), decoded.Starts[m.Start-lo]
	row := Row{Pos: m.Start, Inset: span.Start - start, Doc: doc, Line: w.LineIn(doc, m.Start), Match: text[span.Start:span.End]}
	if row.Inset > 0 { // add the line breaks before the match, but not a CRLF that it starts inside
		row.Line += token.LineBreaks(decoded.Bytes[start:span.Start])
		if strings.HasPrefix(text[span.Start-1:], "\r\n") {
			row.Line--
		}
	}
	if s.words > 0 {
		row.Left, row.Right = text[min(decoded.Starts[0], span.Start):span.Start], text[span.End:]
	}
	return row
}

// contextEdge returns the farthest token of the context on one side of pos: the left if way is -1, and
// the right if it is 1. That token is a word, unless the document has too few words on that side. Then
// it is the document's first or last token.
func (s *rowSource) contextEdge(w *corpus.Walker, doc *document.Document, pos document.Pos, way int) document.Pos {
	lo, hi := doc.Start.Token, doc.End.Token
	last := w.Step(pos, way*s.words, lo, hi)
	next := last + document.Pos(way)
	if s.words > 0 && (way < 0 && next == lo || way > 0 && next == hi-1) && w.Step(pos, way*(s.words-1), lo, hi) == last {
		return next
	}
	return last
}
