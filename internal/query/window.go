package query

import (
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A stepper counts off words along the root, passing over the stop words.
type stepper struct {
	segment   *segment.Segment
	stops     *wt.Set
	maybeStop rankselect.ByteSet
	// elements has, for each first byte, a bit for those of the query's first 64
	// words that may start with it.
	elements [256]uint64
}

func (p *plan) newStepper() *stepper {
	s := &stepper{segment: p.segment, stops: p.segment.Tree.NewSet(p.stopSymbols)}
	s.maybeStop, _ = s.stops.FirstBytes()
	return s
}

// step returns a position that is at least n words after pos, or before it if n
// is negative, but not past limit. It also returns the elements that the tokens
// on the way may be.
func (s *stepper) step(pos, n, limit int) (reached int, seen uint64) {
	way := 1
	if n < 0 {
		way, n = -1, -n
	}
	// A first byte that stop words share is taken for one, until that has made the
	// way far too long.
	patience := 4*n + 16
	for n > 0 && pos != limit {
		far := pos + way*min(2*n+8, way*(limit-pos))
		lo := min(pos+way, far)
		root := s.segment.Tree.Root().Slice(lo, max(pos+way, far)+1)
		for n > 0 && pos != far {
			pos, patience = pos+way, patience-1
			first := root[pos-lo]
			seen |= s.elements[first]
			if s.segment.Is(token.Word, pos, first) && (!s.maybeStop.Has(first) || patience < 0 && !s.stops.Contains(pos)) {
				n--
			}
		}
	}
	return pos, seen
}

// A windower finds the stretches in which a loose phrase may start: those before
// an occurrence of an anchor that has enough of the other words' first bytes near it.
type windower struct {
	*stepper
	anchors       *wt.Set
	before, after int // the most words that a match has on each side of an anchor
	needed        int // bits of elements
	docs          segment.DocCursor
	found         []uint32
}

func (p *plan) newWindower() *windower {
	w := &windower{stepper: p.newStepper(), docs: p.segment.DocCursor(), needed: min(len(p.elements), 64) - p.lost}
	var symbols []int
	for _, i := range p.anchors {
		symbols = append(symbols, p.elements[i].symbols...)
	}
	w.anchors = p.segment.Tree.NewSet(symbols)
	if w.before, w.after = p.reach(), p.reach(); !p.AnyOrder {
		w.before -= len(p.elements) - 1 - slices.Max(p.anchors)
		w.after -= slices.Min(p.anchors)
		if len(p.anchors) == 1 && p.anchors[0] == 0 {
			w.before = 0
		}
	}
	for i, e := range p.elements[:min(len(p.elements), 64)] {
		first, _ := p.segment.Tree.NewSet(e.symbols).FirstBytes()
		for b := range w.elements {
			if first.Has(byte(b)) {
				w.elements[b] |= 1 << i
			}
		}
	}
	return w
}

// find calls add for stretches that hold all the starts from lo up to hi. Their
// ends ascend.
func (w *windower) find(lo, hi int, add func(lo, hi int) bool) {
	root := w.segment.Tree.Root()
	last, _ := w.step(hi-1, w.before, root.Len()-1)
	w.found = w.anchors.Find(w.found[:0], lo, last+1)
	for _, anchor := range w.found {
		pos := int(anchor)
		_, docStart, docEnd := w.docs.Find(pos)
		from, left := w.step(pos, -w.before, max(docStart, lo))
		_, right := w.step(pos, w.after, docEnd-1)
		if from < hi && bits.OnesCount64(left|w.elements[root.At(pos)]|right) >= w.needed && !add(from, min(pos+1, hi)) {
			return
		}
	}
}
