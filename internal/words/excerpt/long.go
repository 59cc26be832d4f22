package excerpt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// emitLong emits the lines of a long passage, and reports whether more are wanted. It holds the passage's whole
// text in memory, but finds the matches again, a window of tokens at a time.
func (s *lineSource) emitLong(ctx context.Context, p *passage, emit func(*Line) bool) (more bool, err error) {
	c, cut := s.corpus, cutter{emit: emit, emitsAll: s.emitsAll, spansAtOnce: s.spansAtOnce}
	lo, hi := p.tokens()
	from := lo // the first token at which a match may start
	for _, m := range p.matches[:min(1, len(p.matches))] {
		from = min(from, m.Start)
	}
	probes := make([]*query.Probe, len(s.queries))
	for i, q := range s.queries {
		plans, err := q.Plan(ctx, c, from, hi)
		if err != nil {
			return false, err
		}
		probes[i] = plans.Probe(ctx)
	}
	err = c.Guard(func() error {
		const slack = 1 << 16 // the spare capacity that the decoder asks for
		lastToken := c.Offset(hi-1) - c.Offset(lo)
		text := corpus.Text{Bytes: make([]byte, 0, lastToken+slack)}
		for pos := lo; pos < hi && ctx.Err() == nil; pos += passageTokens {
			text = c.AppendText(text, pos, min(pos+passageTokens, hi), pos > lo)
		}
		cut.start(p, text.Bytes, 0, lastToken, c.LineIn(p.doc, lo))
		return ctx.Err()
	})
	w := window{tokens: min(passageTokens, s.longTokens), text: corpus.Text{Starts: []int{}}}
	for pos, offset := lo, 0; pos < hi && err == nil && cut.hasLine(); pos, from = w.end, w.end {
		err = c.Guard(func() error {
			w.read(c, probes, from, pos, hi, pos > lo)
			return ctx.Err()
		})
		if err == nil {
			eachSpan(w.hits, w.text, pos, len(probes) > 1, func(span query.Span) bool {
				return cut.add(query.Span{Start: offset + span.Start, End: offset + span.End})
			})
		}
		offset += w.size
	}
	if err == nil {
		cut.finish()
	}
	return !cut.stopped, err
}

// A window is some tokens, and the matches that start in them.
type window struct {
	tokens document.Pos // how many it takes at a time
	end    document.Pos
	size   int // the bytes of the tokens' text
	hits   []hit
	text   corpus.Text // the tokens' text, and any more that the matches cover
}

// read moves the window to the tokens from pos on, with any implied space before them if gap is set. Its
// matches start from the token from on, and its text ends by the token limit.
func (w *window) read(c *corpus.Corpus, probes []*query.Probe, from, pos, limit document.Pos, gap bool) {
	w.end, w.hits = min(pos+w.tokens, limit), w.hits[:0]
	textEnd := w.end
	for _, probe := range probes {
		for _, m := range probe.Append(nil, from, w.end, math.MaxInt) {
			if end := probe.End(m); end >= pos {
				w.hits, textEnd = append(w.hits, hit{m, probe.Query}), max(textEnd, min(end+1, limit))
			}
		}
	}
	w.text = c.AppendText(corpus.Text{Bytes: w.text.Bytes[:0], Starts: w.text.Starts[:0]}, pos, w.end, gap)
	w.size = len(w.text.Bytes)
	w.text = c.AppendText(w.text, w.end, textEnd, true)
}

// eachSpan calls yield with the spans of some hits in a text that holds the tokens from lo on, in the order of
// their starts. mixed says that the hits are of several queries.
func eachSpan(hits []hit, text corpus.Text, lo document.Pos, mixed bool, yield func(query.Span) bool) {
	if !mixed {
		for _, h := range hits {
			h.query.EachSpan(h.Match, text, lo, yield)
		}
		return
	}
	var all []query.Span
	eachSpan(hits, text, lo, false, func(span query.Span) bool {
		all = append(all, span)
		return true
	})
	slices.SortFunc(all, func(a, b query.Span) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	for _, span := range slices.Compact(all) {
		yield(span)
	}
}
