package query

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/wt"
)

// A finder carries out plans on one goroutine.
type finder struct {
	*plan
	verifier verifier
	// The one that the plan's method needs:
	source   source
	windower *windower

	starts []uint32
}

// A source lists where matches may start.
type source interface {
	// Find appends some starts, ascending. Calls for successive ranges that cover
	// the segment give each once, in order.
	Find(dst []uint32, lo, hi int) []uint32
}

func (q *Query) newVerifier(c *corpus.Corpus, tags *tagCache) verifier {
	return verifier{Query: q, corpus: c, tags: tagFinder{name: q.tag, corpus: c, shared: tags}}
}

func (f *finder) follow(p *plan) {
	if f.plan == p {
		return
	}
	f.plan, f.source, f.windower = p, nil, nil
	switch p.method {
	case bySet:
		f.source = p.segment.Tree.NewSet(p.elements[0].symbols)
	case byAnchor, bySweep:
		f.source = p.newPhraseSearch()
	case byScan:
		f.source = scanSearch{p, p.search.NewScanner()}
	case byWindows:
		f.windower = p.newWindower()
	}
}

// count returns the number of matches that find would append, in the space of buf.
func (f *finder) count(ctx context.Context, buf *[]Match, lo, hi int) int {
	if f.verified || f.method == nowhere {
		*buf = f.find(ctx, (*buf)[:0], lo, hi)
		return len(*buf)
	}
	if set, ok := f.source.(*wt.Set); ok {
		return set.Count(lo, hi)
	}
	*buf = f.findTail(ctx, (*buf)[:0], lo, hi)
	return len(f.candidates(lo, hi)) + len(*buf)
}

// find appends some matches, ascending. Calls for successive ranges of the
// segment that cover whole documents give each of their matches once, in order.
// If ctx is cancelled, it stops short.
func (f *finder) find(ctx context.Context, dst []Match, lo, hi int) []Match {
	base, v := f.part.Start.Token, &f.verifier
	switch end := min(hi, f.tail); {
	case f.method == nowhere:
	case f.method == byDecoding:
		dst = v.scan(ctx, dst, base+lo, base+end)
	case f.method == byWindows:
		if lo < end {
			dst = f.verify(ctx, dst, func(add func(lo, hi int) bool) { f.windower.find(lo, end, add) })
		}
	case !f.verified:
		dst = f.appendPhrases(dst, f.candidates(lo, hi))
	case f.needle != nil:
		for _, start := range f.candidates(lo, hi) {
			if pos := base + int(start); v.holdsNeedle(ctx, pos) {
				dst = append(dst, Match{pos, pos, pos})
			}
		}
	default:
		dst = f.verify(ctx, dst, func(add func(lo, hi int) bool) {
			for _, start := range f.candidates(lo, hi) {
				if !add(int(start), int(start)+1) {
					return
				}
			}
		})
	}
	return f.findTail(ctx, dst, lo, hi)
}

// findTail appends the matches in the segment's tail, if the range is its last.
func (f *finder) findTail(ctx context.Context, dst []Match, lo, hi int) []Match {
	if lo == hi || hi < f.segment.Len() {
		return dst
	}
	return f.verifier.scan(ctx, dst, f.part.Start.Token+f.tail, f.part.End.Token)
}

// candidates returns the starts that the source finds. They are valid until the next
// call. None is in the tail, which has too few words for a phrase.
func (f *finder) candidates(lo, hi int) []uint32 {
	f.starts = f.source.Find(f.starts[:0], lo, hi)
	return f.starts
}

// appendPhrases appends the matches of a plain word or phrase, given their starts.
func (f *finder) appendPhrases(dst []Match, starts []uint32) []Match {
	r, base, more := f.segment.Reader(), f.part.Start.Token, len(f.elements)-1
	defer r.Release()
	dst = mem.Grow(dst, len(starts))
	for _, start := range starts {
		first, last := int(start), int(start)
		if more > 0 {
			last, _ = r.Pass(token.Word, more, first+1, r.Len())
		}
		dst = append(dst, Match{base + first, base + first, base + last})
	}
	return dst
}

// verify appends the matches that start in the stretches that propose adds, whose
// ends ascend. It joins those that are near, to decode them as one run.
func (f *finder) verify(ctx context.Context, dst []Match, propose func(add func(lo, hi int) bool)) []Match {
	const near = 24
	base := f.part.Start.Token
	done, from, to := 0, 0, 0
	propose(func(lo, hi int) bool {
		if from < to && lo > to+near {
			dst, done, from = f.verifier.scan(ctx, dst, base+from, base+to), to, to
		}
		if lo = max(lo, done); from == to || lo < from {
			from = lo
		}
		to = hi
		return ctx.Err() == nil
	})
	return f.verifier.scan(ctx, dst, base+from, base+to)
}
