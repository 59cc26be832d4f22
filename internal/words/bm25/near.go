package bm25

import (
	"cmp"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// firstNear looks for a place in a document where a NEAR holds. It returns the start of the rarest
// operand's match there, or -1 if there is no such place.
func (s *Search) firstNear(o *operator, doc corpus.Outline) document.Pos {
	const batch = 256
	rarest := o.order[0]
	var anchors []query.Match
	for _, term := range o.operands[rarest].drivers {
		for lo := doc.Lo; lo < doc.Hi; lo = anchors[batch-1].Start + 1 {
			anchors = s.reader.probe(term).Append(anchors[:0], lo, doc.Hi, batch)
			for _, m := range anchors {
				if s.chains(o, doc, m, rarest, 1) && s.chains(o, doc, m, rarest, -1) {
					return m.Start
				}
			}
			if len(anchors) < batch {
				break
			}
		}
	}
	return -1
}

// chains reports whether m, a match of operand i of a NEAR, starts a chain: a match of the next operand
// is near m, a match of the operand after that is near that match, and so on. way is 1 to follow the
// chain to the last operand, and -1 to follow it to the first.
func (s *Search) chains(o *operator, doc corpus.Outline, m query.Match, i, way int) bool {
	reached := []query.Match{m}
	for ; 0 <= i+way && i+way < len(o.operands) && len(reached) > 0; i += way {
		var next []query.Match
		for _, m := range reached {
			next = s.appendNear(next, o.operands[i+way], doc, m, o.distances[min(i, i+way)])
			slices.SortFunc(next, func(a, b query.Match) int { return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(a.Last, b.Last)) })
			next = slices.Compact(next)
		}
		reached = next
	}
	return len(reached) > 0
}

// appendNear appends the matches of an operand that lie on either side of m, with at most distance words
// between. A match that overlaps m is not near it.
func (s *Search) appendNear(dst []query.Match, operand *operator, doc corpus.Outline, m query.Match, distance int) []query.Match {
	// At most one separator lies between two words, so a near match is within reach tokens of m. The
	// exact bounds, left and right, take stepping over words, and are found only if a match is within
	// reach.
	reach, left, right := document.Pos(2*(distance+1)), document.Pos(-1), document.Pos(-1)
	for _, term := range operand.drivers {
		probe, kept := s.reader.probe(term), len(dst)
		dst = probe.Append(dst, max(doc.Lo, m.First-reach-probe.Margin()), min(doc.Hi, m.Last+reach+1), math.MaxInt)
		if len(dst) > kept && left < 0 {
			left, right = s.corpus.Step(m.First, -distance-1), s.corpus.Step(m.Last, distance+1)
		}
		dst = dst[:kept+len(slices.DeleteFunc(dst[kept:], func(other query.Match) bool {
			before, after := left <= other.Last && other.Last < m.First, m.Last < other.First && other.First <= right
			return !before && !after
		}))]
	}
	return dst
}
