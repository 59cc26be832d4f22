package wt

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Reader verifies a node's bytes ahead of reading them: firstStep bytes when it enters the node,
// and verifyStep more whenever it has used those up. Bytes that come in pages need no verifying, so
// there the Reader takes all that is left of the page.
const firstStep, verifyStep = 64, 2048

// After a gap between two runs, a Reader either finds its place in each node again with a rank, or decodes the
// gap. A rank costs about as much as decoding tokensPerRank symbols. maxSkip is the longest gap to decode.
const tokensPerRank, maxSkip = 16, 1024

// shortRun is the longest run that is not worth the kernels.
const shortRun = 32

// A Reader decodes runs of consecutive symbols. It remembers its place in each node, so a run costs
// one rank for each node that it visits. A run that starts where the previous run ended reuses
// those places. A Reader is not safe for concurrent use.
type Reader struct {
	tree    *Tree
	pos     int      // where the last run ended
	places  []place  // by node
	links   []*link  // by node, each made when first used
	active  []uint32 // the nodes whose place is valid
	skipped []uint32 // the symbols of a gap
	firsts  []byte   // a copy of the run's bytes in the root, if they lie in several pages

	// A continuer of the root leads to a leaf, a node in which every codeword ends, or else to a fork, which has
	// children. seconds marks the run's first bytes that are in toLeaves, and deeper those that are in toForks.
	// The two kinds are read in separate loops, so that no loop has to guess a codeword's length.
	toLeaves, toForks rankselect.ByteSet
	seconds, deeper   []uint64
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
		if b < t.root.Stoppers+t.root.Continuers && t.code.Node(t.root.Child(byte(b))).Continuers == 0 {
			r.toLeaves.Add(byte(b))
		} else {
			r.toForks.Add(byte(b))
		}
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
	widen(dst, firsts)
	if len(dst) <= shortRun {
		r.readShort(dst, pos)
	} else {
		r.seconds, r.deeper = r.toLeaves.Mask(r.seconds, firsts), r.toForks.Mask(r.deeper, firsts)
		r.readLong(dst, pos)
	}
	r.pos = pos + len(dst)
}

// toNode returns what must be added to a continuer of the root to give its node.
func (r *Reader) toNode() uint32 { return 1 - uint32(r.tree.root.Stoppers) }

// readShort turns the first bytes of a run of up to shortRun codewords into their symbols.
func (r *Reader) readShort(dst []uint32, pos int) {
	var deep [1]uint64
	for i, b := range dst {
		deep[0] |= uint64(oneIf(b >= uint32(r.tree.root.Stoppers))) << (i % 64)
	}
	r.findPlaces(dst, deep[:], pos)
	for i := range setBits(deep[:]) {
		dst[i] = r.descend(dst[i]+r.toNode(), pos+i)
	}
}

// findPlaces does the ranks for the marked first bytes of a run, if no place is known. Doing them all before any
// node is read lets the nodes' cache misses overlap.
func (r *Reader) findPlaces(dst []uint32, marks []uint64, pos int) {
	if len(r.active) > 0 {
		return
	}
	for i := range setBits(marks) {
		if id := dst[i] + r.toNode(); len(r.places[id].window) == 0 {
			r.refill(id, pos+i)
		}
	}
}

// readLong is like readShort for any run, whose first bytes have been marked in r.seconds and r.deeper.
func (r *Reader) readLong(dst []uint32, pos int) {
	toNode := r.toNode()
	r.findPlaces(dst, r.seconds, pos)
	for at := 0; ; {
		i := readSeconds(dst[at:], r.seconds[at/64:], r.places, toNode)
		if i < 0 {
			break
		}
		dst[at+i] = r.descend(dst[at+i]+toNode, pos+at+i)
		at += i &^ 63
	}
	for i := range setBits(r.deeper) {
		dst[i] = r.descend(dst[i]+toNode, pos+i)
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
