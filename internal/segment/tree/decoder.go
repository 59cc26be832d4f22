package tree

import (
	"math/bits"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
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
	marks  kindMarks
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

// Pass takes 64 bytes of the root at a time, if those bytes alone tell which tokens are of the kind.
func (d *decoder) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	firsts := d.tree.firstsOf(kind)
	if firsts == nil || max(pos-limit, limit-pos) < 4 {
		return d.Stepper.Pass(kind, n, pos, limit)
	}
	for pos != limit && found < n {
		// marks has a bit for each token from pos on, in the direction of the limit.
		marks, bit := d.marks.laneAt(&d.tree.root, firsts, pos), pos%lane
		way, size := 1, min(lane-bit, limit-pos)
		if pos < limit {
			marks >>= bit
		} else {
			marks, way, size = bits.Reverse64(marks)>>(lane-1-bit), -1, min(bit+1, pos-limit)
		}
		marks &= 1<<size - 1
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

// A lane is a run of this many tokens, whose marks fill one uint64. A mark is a bit that is set if the token is of
// the kind that Pass looks for.
const lane = 64

// kindMarks caches the marks of the lanes that were last read from the root, because the calls of Pass for matches
// that lie close together step over the same tokens.
type kindMarks struct {
	firsts     *rankselect.ByteSet // the bytes that are marked
	start, end int                 // in lanes
	words      [16]uint64
}

// laneAt returns the marks of the lane that has the position pos. While one lane follows another, it marks ever more
// lanes at a time.
func (m *kindMarks) laneAt(root *paged.Bytes, firsts *rankselect.ByteSet, pos int) uint64 {
	at := pos / lane
	if firsts != m.firsts || at < m.start || at >= m.end {
		lanes := 1
		if at == m.end {
			lanes = min(2*(m.end-m.start)+1, len(m.words))
		}
		firsts.Mask(m.words[:], root.Slice(at*lane, min((at+lanes)*lane, root.Len())))
		m.firsts, m.start, m.end = firsts, at, at+lanes
	}
	return m.words[at-m.start]
}

func (d *decoder) LineBreaks(lo, hi int) int {
	if d.lines == nil {
		d.lines = d.tree.newLineCounter(d.entries)
	}
	return d.lines.count(lo, hi)
}
