package query

import (
	"math/bits"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A windower finds the stretches of a tree in which a loose phrase may start: those
// before an occurrence of an anchor that has enough of the other words' first bytes
// near it.
type windower struct {
	tree          *segment.Tree
	anchors       *wt.Set
	before, after int // see [plan.sides]
	stops         *wt.Set
	maybeStop     rankselect.ByteSet
	// elements has, for each first byte, a bit for those of the query's first 64
	// words that may start with it.
	elements [256]uint64
	needed   int // of those bits

	docs  table.DocCursor
	found []uint32
}

func (p *plan) newWindower() *windower {
	tree := p.segment.Tree
	w := &windower{
		tree: tree, anchors: tree.NewSet(p.anchorSymbols()), stops: tree.NewSet(p.stopSymbols),
		needed: min(len(p.elements), 64) - p.lost, docs: p.segment.DocCursor(),
	}
	w.before, w.after = p.sides()
	w.maybeStop, _ = w.stops.FirstBytes()
	for i, e := range p.elements[:min(len(p.elements), 64)] {
		first, _ := tree.NewSet(e.symbols).FirstBytes()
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
	root := w.tree.Root()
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

// step returns a position that is at least n words after pos, or before it if n
// is negative, but not past limit. It also returns the elements that the tokens
// on the way may be.
func (w *windower) step(pos, n, limit int) (reached int, seen uint64) {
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
		root := w.tree.Root().Slice(lo, max(pos+way, far)+1)
		for n > 0 && pos != far {
			pos, patience = pos+way, patience-1
			first := root[pos-lo]
			seen |= w.elements[first]
			if w.tree.Is(token.Word, pos, first) && (!w.maybeStop.Has(first) || patience < 0 && !w.stops.Contains(pos)) {
				n--
			}
		}
	}
	return pos, seen
}
