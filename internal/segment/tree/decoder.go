package tree

import (
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
	"github.com/wtc/wtc/wt"
)

// A decoder implements [index.Decoder]. It steps over words and line breaks by their bytes in the root,
// and counts line breaks in the nodes, so only Read has to decode every token.
type decoder struct {
	index.Stepper[byte]
	tree    *Index
	entries *vocab.Reader
	// Each of these is made when it is first used.
	reader     *wt.Reader
	lineBreaks func(lo, hi int) int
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
	if d.lineBreaks == nil {
		set := d.tree.NewSet(nil)
		for symbol := range d.tree.vocab.OfKind(token.Break) {
			set.Add(symbol)
		}
		d.lineBreaks = set.Weigh(func(symbol int) uint32 { return uint32(token.LineBreaks(d.entries.Entry(symbol).Text)) })
	}
	return d.lineBreaks(lo, hi)
}
