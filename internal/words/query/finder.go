package query

import (
	"context"
	"strings"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A finder carries out plans. It asks the index where matches may start, and has the verifier check
// those places if the plan says so. It is not safe for concurrent use.
type finder struct {
	*plan
	index    corpus.Finder
	verifier verifier
}

func (q *Query) newFinder(c *corpus.Corpus, tags *tagCache) finder {
	return finder{verifier: verifier{Query: q, corpus: c, tags: tagFinder{text: strings.TrimPrefix(q.Within, "tag:"), name: q.tag, corpus: c, shared: tags}}}
}

// follow makes the finder carry out a plan from now on.
func (f *finder) follow(p *plan) {
	if f.plan != p && p.method == byIndex {
		f.index.Follow(&p.search)
	}
	if v := &f.verifier; v.Query != p.Query { // the plan is under another word rule
		*v = p.newFinder(v.corpus, v.tags.shared).verifier
	}
	f.plan = p
}

// count returns the number of matches that find would append. It may use *buf as scratch space.
func (f *finder) count(ctx context.Context, buf *[]Match, lo, hi document.Pos) int {
	switch {
	case f.counted():
		return f.index.Count(lo, hi)
	case f.method == byIndex && !f.phrase.Verified:
		*buf = f.findTail(ctx, (*buf)[:0], lo, hi)
		return f.index.Find(ctx, lo, hi) + len(*buf)
	default:
		*buf = f.find(ctx, (*buf)[:0], lo, hi)
		return len(*buf)
	}
}

// find appends, in ascending order, the matches that belong to the tokens from lo up to hi of the plan's
// part. A match may belong to the range that holds its anchor, and not its start. Calls for successive
// ranges that cover whole documents give each match once, in order. If ctx is cancelled, find stops
// short.
func (f *finder) find(ctx context.Context, dst []Match, lo, hi document.Pos) []Match {
	switch {
	case f.method == nowhere:
	case f.method == byDecoding:
		dst = f.verifier.scan(ctx, dst, lo, min(hi, f.tail))
	case !f.phrase.Verified:
		dst = f.appendPlain(dst, f.index.Find(ctx, lo, hi))
	case f.needle != nil:
		for i := range f.index.Find(ctx, lo, hi) {
			if pos := f.index.Start(i); f.verifier.holdsNeedle(ctx, pos) {
				dst = append(dst, Match{pos, pos, pos})
			}
		}
	default:
		dst = f.appendVerified(ctx, dst, f.index.Find(ctx, lo, hi))
	}
	return f.findTail(ctx, dst, lo, hi)
}

// findTail appends the matches that start in the part's tail, if the range from lo up to hi reaches the
// end of the part.
func (f *finder) findTail(ctx context.Context, dst []Match, lo, hi document.Pos) []Match {
	if lo == hi || hi < f.part.End.Token {
		return dst
	}
	return f.verifier.scan(ctx, dst, f.tail, hi)
}

// appendPlain appends a match for each of the n places that the index has just found.
func (f *finder) appendPlain(dst []Match, n int) []Match {
	r, more := f.part.Reader(), len(f.phrase.Words)-1
	defer r.Release()
	dst = mem.Grow(dst, n)
	for i := range n {
		first := f.index.Start(i)
		last := first
		if more > 0 {
			last, _ = r.Pass(token.Word, more, first+1, f.part.End.Token)
		}
		dst = append(dst, Match{first, first, last})
	}
	return dst
}

// appendVerified appends the matches that start at any of the n places that the index has just found. It
// joins places that are near each other, to decode them as one run.
func (f *finder) appendVerified(ctx context.Context, dst []Match, n int) []Match {
	const near = 24
	// The tokens before done have been verified. The run that is being gathered is [from, to).
	var done, from, to document.Pos
	for i := 0; i < n && ctx.Err() == nil; i++ {
		lo, hi := f.index.Stretch(i)
		if from < to && lo > to+near {
			dst, done, from = f.verifier.scan(ctx, dst, from, to), to, to
		}
		lo = max(lo, done)
		if from == to || lo < from {
			from = lo
		}
		to = hi
	}
	return f.verifier.scan(ctx, dst, from, to)
}
