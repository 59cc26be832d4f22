package tree

import (
	"github.com/wtc/wtc/internal/segment/index"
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

func (d *decoder) LineBreaks(lo, hi int) int {
	if d.lines == nil {
		d.lines = d.tree.newLineCounter(d.entries)
	}
	return d.lines.count(lo, hi)
}
