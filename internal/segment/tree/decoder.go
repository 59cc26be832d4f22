package tree

import (
	"math/bits"

	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
	"github.com/wtc/wtc/wt"
)

// A decoder implements [index.Decoder]. It steps over words and line breaks by their bytes in the root,
// and counts most line breaks there too, so only Read has to decode every token.
type decoder struct {
	index.Stepper[byte]
	tree    *Index
	entries *vocab.Reader
	// Each of these is made when it is first used.
	reader *wt.Reader
	lines  *lineCounter
	mask   [1]uint64
}

// NewDecoder implements [index.Index].
func (t *Index) NewDecoder(entries *vocab.Reader) index.Decoder {
	return &decoder{Stepper: index.Stepper[byte]{Read: t.readRoot, Kinds: t.kinds[:], Settle: t.kindAt}, tree: t, entries: entries}
}

func (d *decoder) Read(dst []uint32, pos int) {
	if d.reader == nil {
		d.reader = d.tree.NewReader()
	}
	d.reader.Read(dst, pos)
}

// Pass takes 64 bytes of the root at a time, if those alone tell which tokens are of the kind.
func (d *decoder) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	const lane = 64
	firsts, root := d.tree.firstsOf(kind), &d.tree.root
	if firsts == nil || max(pos-limit, limit-pos) < 4 {
		return d.Stepper.Pass(kind, n, pos, limit)
	}
	for pos != limit && found < n {
		// marks has a bit for each token from pos on, in the direction of the limit.
		var marks uint64
		way, size := 1, min(lane, limit-pos)
		if pos < limit {
			marks = firsts.Mask(d.mask[:], root.Slice(pos, pos+size))[0]
		} else {
			way, size = -1, min(lane, pos-limit)
			marks = bits.Reverse64(firsts.Mask(d.mask[:], root.Slice(pos+1-size, pos+1))[0]) >> (lane - size)
		}
		if take := min(n-found, bits.OnesCount64(marks)); take > 0 {
			for range take - 1 {
				marks &= marks - 1
			}
			last, found = pos+way*bits.TrailingZeros64(marks), found+take
		}
		pos += way * size
	}
	return last, found
}

func (d *decoder) LineBreaks(lo, hi int) int {
	if d.lines == nil {
		d.lines = d.tree.newLineCounter(d.entries)
	}
	return d.lines.count(lo, hi)
}
