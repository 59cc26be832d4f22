package linesearch

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/sieve"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A partState is what a search has learnt about one part.
type partState struct {
	plan *sieve.Plan // nil until the schedule comes near the part

	mu       sync.Mutex
	oddities *oddities
}

// oddities lists the control characters of a part that change how ripgrep reads it: escape sequences, lone CRs
// and NULs.
type oddities struct {
	escapes []int // the separators that hold a terminal's escape
	// loneCRs has the position of the separator of each CR that no LF follows, ascending. Such a CR ends a
	// line in the archive's own count.
	loneCRs []document.Pos
	binary  []document.Index // the documents that have a NUL in the part, or that start in it and are not text
}

// odditiesOf returns a part's oddities, which it finds on first use. It must be called inside the corpus's guard.
func (s *Search) odditiesOf(ctx context.Context, part int) *oddities {
	state := &s.parts[part]
	state.mu.Lock()
	defer state.mu.Unlock()
	if state.oddities == nil {
		found := findOddities(ctx, s.corpus, &s.corpus.Parts[part])
		if ctx.Err() != nil { // they may be incomplete
			return found
		}
		state.oddities = found
	}
	return state.oddities
}

func findOddities(ctx context.Context, c *corpus.Corpus, part *corpus.Part) *oddities {
	o := &oddities{}
	var withNUL []int
	withCRs := map[int][]int{} // the symbols of separators, by how many lone CRs each has
	r := part.Reader()
	defer r.Release()
	for _, symbol := range part.Controls() {
		text := r.Entries().Entry(symbol).Text
		if bytes.IndexByte(text, 0) >= 0 {
			withNUL = append(withNUL, symbol)
		}
		if bytes.IndexByte(text, '\x1b') >= 0 {
			o.escapes = append(o.escapes, symbol)
		}
		if n := token.LoneCRs(text); n > 0 {
			withCRs[n] = append(withCRs[n], symbol)
		}
	}
	for n, symbols := range withCRs {
		locate(ctx, part, symbols, func(pos document.Pos) { o.loneCRs = append(o.loneCRs, slices.Repeat([]document.Pos{pos}, n)...) })
	}
	slices.Sort(o.loneCRs)
	locate(ctx, part, withNUL, func(pos document.Pos) { o.binary = slices.Compact(append(o.binary, c.DocumentAt(pos))) })
	if c.Docs[document.BinaryFile] > 0 {
		o.binary = part.AppendBinaries(o.binary)
	}
	slices.Sort(o.binary)
	return o
}

// locate calls visit with each position of any of the symbols, ascending.
func locate(ctx context.Context, part *corpus.Part, symbols []int, visit func(document.Pos)) {
	if len(symbols) == 0 {
		return
	}
	var f corpus.Finder
	f.Follow(new(part.Plan(&index.Phrase{Words: []index.WordSet{part.Measure(symbols)}}, part.End.Token)))
	for i := range f.Find(ctx, part.Start.Token, part.End.Token) {
		visit(f.Start(i))
	}
}

// planFrom makes sure that a part has its plan. If it lacks one, some parts after it and before end are
// planned too, on all threads.
func (s *Search) planFrom(ctx context.Context, part, end int) error {
	if s.parts[part].plan != nil {
		return nil
	}
	threads := parallel.Threads(0)
	return parallel.For(ctx, threads, min(end-part, max(4*threads, part/4)), func(t parallel.Task) error {
		i := part + t.Index
		return s.corpus.Guard(func() error {
			if s.parts[i].plan == nil {
				s.parts[i].plan = s.sieve.Plan(ctx, &s.corpus.Parts[i], 1+s.Before+s.After, s.odditiesOf(ctx, i).escapes)
			}
			return ctx.Err()
		})
	})
}

// loneCRs returns the number of CRs that no LF follows, in the tokens from lo up to hi.
func (s *Search) loneCRs(ctx context.Context, lo, hi document.Pos) (n int) {
	for part := s.corpus.PartOf(lo); part < len(s.parts) && s.corpus.Parts[part].Start.Token < hi; part++ {
		places := s.odditiesOf(ctx, part).loneCRs
		from, _ := slices.BinarySearch(places, lo)
		to, _ := slices.BinarySearch(places, hi)
		n += to - from
	}
	return n
}

// lineBreak is [corpus.Corpus.Break] for the nth separator that holds an LF.
func (s *Search) lineBreak(ctx context.Context, pos, limit document.Pos, n int) document.Pos {
	way := document.Pos(1)
	if limit < pos {
		way = -1
	}
	for ; ; pos += way {
		pos = s.corpus.Break(pos, limit)
		if pos == limit {
			return pos
		} else if s.loneCRs(ctx, pos, pos+1) == 0 || bytes.IndexByte(s.corpus.Token(pos).Text, '\n') >= 0 {
			n--
		}
		if n == 0 {
			return pos
		}
	}
}
