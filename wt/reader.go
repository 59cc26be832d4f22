package wt

import (
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Reader verifies a node's bytes ahead of reading them: firstStep bytes when it enters the node,
// and verifyStep more whenever it has used those up. Pages need no verifying, so of those it takes
// all that is left of the page.
const firstStep, verifyStep = 64, 2048

// maxSkip is the longest gap between two runs that a Reader crosses by decoding the gap. After a
// longer one, it finds its place in each node again with a rank.
const maxSkip = 1024

// A Reader decodes runs of consecutive symbols. It remembers its place in each node, so a run costs
// one rank for each node that it visits. A run that starts where the previous run ended reuses
// those places. A Reader is not safe for concurrent use.
type Reader struct {
	tree   *Tree
	pos    int      // where the last run ended
	places []place  // by node
	links  []*link  // by node, each made when first used
	active []uint32 // the nodes whose place is valid
	deep   []uint32 // the indexes in the run of the codewords that are longer than one byte
	firsts []byte   // a copy of the run's bytes in the root, if they lie in several pages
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
	return &Reader{tree: t, places: make([]place, len(t.nodes)), links: make([]*link, len(t.nodes))}
}

// Read fills dst with the symbols from position pos on.
func (r *Reader) Read(dst []uint32, pos int) {
	if gap := pos - r.pos; r.pos > 0 && gap > 0 && gap <= min(maxSkip, len(dst)) {
		r.Read(dst[:gap], r.pos) // cheaper than finding every place again
	} else if gap != 0 {
		for _, id := range r.active {
			r.places[id].window = nil
		}
		r.active = r.active[:0]
	}
	r.pos = -1 // if the verifier panics below, the next Read forgets every place

	root := r.tree.root
	firsts, stoppers := root.data.Read(pos, pos+len(dst), &r.firsts), uint32(root.Stoppers)
	r.deep = slices.Grow(r.deep[:0], len(dst))
	deep, n := r.deep[:len(dst)], 0
	for i, b := range firsts {
		dst[i] = uint32(b)
		deep[n] = uint32(i)
		n += oneIf(uint32(b) >= stoppers)
	}

	places := r.places
	if len(r.active) == 0 { // do all the ranks first, so that the nodes' cache misses overlap
		for _, i := range deep[:n] {
			if id := dst[i] - stoppers + 1; len(places[id].window) == 0 {
				r.refill(id, pos+int(i))
			}
		}
	}
	for _, i := range deep[:n] {
		id := dst[i] - stoppers + 1
		p := &places[id]
		if int(p.at) >= len(p.window) {
			r.refill(id, pos+int(i))
		}
		b := uint32(p.window[p.at])
		p.at++
		if b < p.stoppers {
			dst[i] = p.first + b
		} else {
			dst[i] = r.descend(id, byte(b))
		}
	}
	r.pos = pos + len(dst)
}

// descend reads the rest of a codeword whose continuer b was just read from node id, and returns
// its symbol.
func (r *Reader) descend(id uint32, b byte) uint32 {
	for {
		parent := id
		id = r.places[parent].child + uint32(b)
		p := &r.places[id]
		if int(p.at) >= len(p.window) {
			r.refill(id, r.links[parent].start+int(r.places[parent].at)-1)
		}
		b = p.window[p.at]
		p.at++
		if uint32(b) < p.stoppers {
			return p.first + uint32(b)
		}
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
