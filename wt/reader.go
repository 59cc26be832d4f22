package wt

import (
	"slices"

	"github.com/wtc/wtc/rankselect"
)

// A Reader verifies a node's bytes ahead of reading them: firstStep bytes when it enters the node,
// and verifyStep more whenever it has used those up.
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
}

// A place is a Reader's position in one node, with the facts about the node that the inner loop
// needs.
type place struct {
	// Stored.Data[at:limit] are the node's next bytes, already verified. limit is 0 if the place is
	// not valid.
	at, limit       uint32
	first, stoppers uint32
	child           uint32 // child+b is the node that continuer b leads to
}

// A link holds the cursor that turns a position in a node's parent into a position in the node.
type link struct {
	*node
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
			r.places[id].limit = 0
		}
		r.active = r.active[:0]
	}
	r.pos = -1 // if the verifier panics below, the next Read forgets every place

	root := r.tree.root
	firsts, stoppers := root.seq.Slice(pos, pos+len(dst)), uint32(root.Stoppers)
	r.deep = slices.Grow(r.deep[:0], len(dst))
	deep, n := r.deep[:len(dst)], 0
	for i, b := range firsts {
		dst[i] = uint32(b)
		deep[n] = uint32(i)
		n += oneIf(uint32(b) >= stoppers)
	}

	data, places := r.tree.stored.Data, r.places
	if len(r.active) == 0 { // do all the ranks first, so that the nodes' cache misses overlap
		for _, i := range deep[:n] {
			if id := dst[i] - stoppers + 1; places[id].limit == 0 {
				r.refill(id, pos+int(i))
			}
		}
	}
	for _, i := range deep[:n] {
		id := dst[i] - stoppers + 1
		p := &places[id]
		if p.at >= p.limit {
			r.refill(id, pos+int(i))
		}
		b := uint32(data[p.at])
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
		if p.at >= p.limit {
			r.refill(id, int(r.places[parent].at)-1-r.links[parent].start)
		}
		b = r.tree.stored.Data[p.at]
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
	at, ahead := int(p.at)-l.start, verifyStep
	if p.limit == 0 {
		at, ahead = l.inParent.Rank(inParent), firstStep
		r.active = append(r.active, id)
	}
	end := max(at+1, min(at+ahead, l.seq.Len()))
	l.seq.Slice(at, end)
	p.at, p.limit = uint32(l.start+at), uint32(l.start+end)
	p.first, p.stoppers, p.child = uint32(l.FirstSymbol), uint32(l.Stoppers), uint32(l.FirstChild-l.Stoppers)
}
