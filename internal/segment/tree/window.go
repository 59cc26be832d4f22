package tree

import (
	"context"
	"math/bits"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A windowFinder finds the stretches in which a loose phrase may start. For each occurrence of an
// anchor, it takes the window of words that a match around the anchor could cover. If the root has the
// first bytes of enough of the phrase's words in that window, a match may start anywhere from the
// window's start to the anchor.
type windowFinder struct {
	tree          *Index
	anchors       *wt.Set
	before, after int // see [index.Phrase.Sides]
	tail          int
	// wordsByFirst has, for each first byte, a bit for each of the phrase's first 64 words that
	// may start with that byte. A window must have at least needed of those bits.
	wordsByFirst [256]uint64
	needed       int

	// The stepper does not count stop words. Some first bytes belong both to stop words and to other
	// words. Within patience tokens of origin, such a byte is taken for a stop word, which spares a
	// descent and can only widen the window. Further away, the stepper descends to make sure.
	stepper          index.Stepper[byte]
	kinds            [256]token.Kind
	stops            *wt.Set
	maybeStop        rankselect.ByteSet
	origin, patience int

	docs  table.DocCursor
	found []uint32
}

func (p *plan) newWindowFinder() *windowFinder {
	t, compared := p.tree, p.Words[:min(len(p.Words), 64)]
	w := &windowFinder{
		tree: t, anchors: t.NewSet(p.SymbolsOf(p.anchors)), tail: p.Tail, needed: len(compared) - p.Missing,
		kinds: t.kinds, stops: t.NewSet(p.Stopwords), docs: t.shelf.DocCursor(),
	}
	w.before, w.after = p.Sides(p.anchors)
	for i, word := range compared {
		first, _ := t.NewSet(word.Symbols).FirstBytes()
		for b := range w.wordsByFirst {
			if first.Has(byte(b)) {
				w.wordsByFirst[b] |= 1 << i
			}
		}
	}
	var surelyStop rankselect.ByteSet
	w.maybeStop, surelyStop = w.stops.FirstBytes()
	for b := range w.kinds {
		if surelyStop.Has(byte(b)) {
			w.kinds[b] = token.Separator
		} else if w.maybeStop.Has(byte(b)) {
			w.kinds[b] |= token.Separator
		}
	}
	w.stepper = index.Stepper[byte]{Read: t.readRoot, Kinds: w.kinds[:], Settle: w.kindAt}
	return w
}

// Find appends stretches that between them hold the start of every match from lo up to hi.
func (w *windowFinder) Find(ctx context.Context, dst *index.Found, lo, hi int) {
	hi = min(hi, w.tail)
	if lo >= hi {
		return
	}
	root := &w.tree.root
	w.found = w.anchors.Find(w.found[:0], lo, w.step(w.before, hi-1, root.Len()-1)+1)
	for _, anchor := range w.found {
		pos := int(anchor)
		_, docStart, docEnd := w.docs.Find(pos)
		first, last := w.step(w.before, pos, max(docStart, lo)), w.step(w.after, pos, docEnd-1)
		var seen uint64
		for _, b := range root.Slice(first, last+1) {
			seen |= w.wordsByFirst[b]
		}
		if first < hi && bits.OnesCount64(seen) >= w.needed {
			dst.Starts, dst.Ends = append(dst.Starts, uint32(first)), append(dst.Ends, uint32(min(pos+1, hi)))
			if ctx.Err() != nil {
				return
			}
		}
	}
}

// step returns a position that is at least n words from pos on the way to limit, or else limit.
func (w *windowFinder) step(n, pos, limit int) int {
	w.origin, w.patience = pos, 4*n+16
	return w.stepper.Step(n, pos, limit)
}

// kindAt is the stepper's Settle.
func (w *windowFinder) kindAt(pos int, first byte) token.Kind {
	if w.maybeStop.Has(first) && (max(pos-w.origin, w.origin-pos) <= w.patience || w.stops.Contains(pos)) {
		return token.Separator
	}
	return w.tree.kindAt(pos, first)
}
