package wt

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Reader verifies a node's bytes ahead of reading them: firstStep bytes when it enters the node,
// and verifyStep more whenever it has used those up. Pages need no verifying, so of those it takes
// all that is left of the page.
const firstStep, verifyStep = 64, 2048

// After a gap between two runs, a Reader either finds its place in each node again with a rank, or decodes the
// gap. A rank costs about as much as decoding tokensPerRank symbols. maxSkip is the longest gap to decode.
const tokensPerRank, maxSkip = 16, 1024

// A Reader decodes runs of consecutive symbols. It remembers its place in each node, so a run costs
// one rank for each node that it visits. A run that starts where the previous run ended reuses
// those places. A Reader is not safe for concurrent use.
type Reader struct {
	tree    *Tree
	pos     int      // where the last run ended
	places  []place  // by node
	links   []*link  // by node, each made when first used
	active  []uint32 // the nodes whose place is valid
	deep    []uint64 // a bit for each codeword of the run, set if it is longer than one byte
	skipped []uint32 // the symbols of a gap
	firsts  []byte   // a copy of the run's bytes in the root, if they lie in several pages

	continuers rankselect.ByteSet // of the root
}

// A place is a Reader's position in one node, with the facts about the node that the inner loop
// needs.
type place struct {
	// window[at:] are the node's next bytes, already verified. The window is empty if the place is
	// not valid.
	window          []byte
	at              uint32
	first, stoppers uint32
	child           uint32 // child+b is the node that continuer b leads to
}

// A link holds the cursor that turns a position in a node's parent into a position in the node.
type link struct {
	*node
	start    int // the position in the node at which the place's window starts
	inParent rankselect.Cursor
}

// NewReader returns a reader of the tree.
func (t *Tree) NewReader() *Reader {
	r := &Reader{tree: t, places: make([]place, len(t.nodes)), links: make([]*link, len(t.nodes))}
	for b := t.root.Stoppers; b < 256; b++ {
		r.continuers.Add(byte(b))
	}
	return r
}

// Read fills dst with the symbols from position pos on.
func (r *Reader) Read(dst []uint32, pos int) {
	if gap := pos - r.pos; r.pos > 0 && gap > 0 && gap <= min(maxSkip, tokensPerRank*min(len(r.active), len(dst))) {
		r.skipped = slices.Grow(r.skipped[:0], gap)[:gap]
		r.Read(r.skipped, r.pos)
	} else if gap != 0 {
		for _, id := range r.active {
			r.places[id].window = nil
		}
		r.active = r.active[:0]
	}
	r.pos = -1 // if the verifier panics below, the next Read forgets every place

	firsts := r.tree.root.data.Read(pos, pos+len(dst), &r.firsts)
	r.deep = r.continuers.Mask(r.deep, firsts)
	widen(dst, firsts)
	toNode := 1 - uint32(r.tree.root.Stoppers) // adding this to a continuer of the root gives its node
	if len(r.active) == 0 {                    // do all the ranks first, so that the nodes' cache misses overlap
		for i := range setBits(r.deep) {
			if id := dst[i] + toNode; len(r.places[id].window) == 0 {
				r.refill(id, pos+i)
			}
		}
	}
	for at, deep := range r.deep {
		for lane := dst[at*64:]; deep != 0; {
			deep = readSeconds(lane, deep, r.places, toNode)
			if deep != 0 {
				i := bits.TrailingZeros64(deep)
				lane[i], deep = r.descend(lane[i]+toNode, pos+at*64+i), deep&(deep-1)
			}
		}
	}
	r.pos = pos + len(dst)
}

// widen copies bytes to symbols. For a codeword of one byte, that is all the decoding.
func widen(dst []uint32, firsts []byte) {
	for ; len(firsts) >= 8 && len(dst) >= 8; dst, firsts = dst[8:], firsts[8:] {
		dst[0], dst[1], dst[2], dst[3] = uint32(firsts[0]), uint32(firsts[1]), uint32(firsts[2]), uint32(firsts[3])
		dst[4], dst[5], dst[6], dst[7] = uint32(firsts[4]), uint32(firsts[5]), uint32(firsts[6]), uint32(firsts[7])
	}
	for i, b := range firsts {
		dst[i] = uint32(b)
	}
}

// setBits yields the indexes of a mask's set bits, ascending.
func setBits(mask []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at, word := range mask {
			for ; word != 0; word &= word - 1 {
				if !yield(at*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// readSeconds turns the first bytes in lane that deep marks into their symbols. It stops at a codeword that
// has over two bytes, or whose node needs a refill, and returns the marks that are left. It calls nothing, so
// that its loop stays in registers.
//
//go:noinline
func readSeconds(lane []uint32, deep uint64, places []place, toNode uint32) (left uint64) {
	for ; deep != 0; deep &= deep - 1 {
		symbol := &lane[bits.TrailingZeros64(deep)]
		p := &places[*symbol+toNode]
		at := p.at
		if int(at) >= len(p.window) {
			break
		}
		b := uint32(p.window[at])
		if b >= p.stoppers {
			break
		}
		*symbol, p.at = p.first+b, at+1
	}
	return deep
}

// descend reads the rest of the codeword at position pos, whose first byte leads to node id, and returns
// its symbol.
func (r *Reader) descend(id uint32, pos int) uint32 {
	for {
		p := &r.places[id]
		if int(p.at) >= len(p.window) {
			r.refill(id, pos)
		}
		b := uint32(p.window[p.at])
		p.at++
		if b < p.stoppers {
			return p.first + b
		}
		id, pos = p.child+b, r.links[id].start+int(p.at)-1
	}
}

// refill verifies more bytes of node id, so that its next byte can be read. If the node's place is
// not valid, refill first moves it to the byte that continues position inParent of the parent.
func (r *Reader) refill(id uint32, inParent int) {
	l, p := r.links[id], &r.places[id]
	if l == nil {
		n := r.tree.node(int(id))
		l = &link{node: n, inParent: n.parent.seq.Cursor(n.label)}
		r.links[id] = l
	}
	at, ahead := l.start+int(p.at), verifyStep
	if len(p.window) == 0 {
		at, ahead = l.inParent.Rank(inParent), firstStep
		r.active = append(r.active, id)
	}
	if l.data.InPages() {
		ahead = l.data.Len()
	}
	p.window = l.data.Piece(at, max(at+1, min(at+ahead, l.data.Len())))
	l.start, p.at = at, 0
	p.first, p.stoppers, p.child = uint32(l.FirstSymbol), uint32(l.Stoppers), uint32(l.FirstChild-l.Stoppers)
}
