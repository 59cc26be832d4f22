package segment

import (
	"cmp"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A Flat is a segment's codewords in text order.
type Flat struct {
	*flat.Text
	// By symbol: its kind, and its line breaks.
	kinds func() []token.Kind
	lines func() []uint32
}

func loadFlat(e *store.Extent, code *coders.Code, v *vocab.Vocabulary) (*Flat, error) {
	text, err := flat.Load(code, flat.Stored{Blocks: e.Section(table.TagBlocks), Data: e.Section(table.TagFlat)}, e)
	kinds := func() []token.Kind {
		kinds := make([]token.Kind, v.Len())
		for _, g := range v.Groups() {
			for symbol := g.Start; symbol < g.End; symbol++ {
				kinds[symbol] = g.Kind
			}
		}
		return kinds
	}
	lines := func() []uint32 {
		lines, r := make([]uint32, v.Len()), v.NewReader()
		for symbol := range v.OfKind(token.Break) {
			lines[symbol] = uint32(token.LineBreaks(r.Entry(symbol).Text))
		}
		return lines
	}
	return &Flat{text, sync.OnceValue(kinds), sync.OnceValue(lines)}, err
}

func (f *Flat) sizes(e *store.Extent) Sizes {
	return Sizes{Codewords: f.Size(), Tables: len(e.Section(table.TagBlocks))}
}

// AddCounts adds to counts, which is indexed by symbol, how often each occurs from
// lo up to hi.
func (f *Flat) AddCounts(counts []uint32, lo, hi int) {
	for _, symbols := range f.NewReader().Runs(lo, hi) {
		for _, symbol := range symbols {
			counts[symbol]++
		}
	}
}

// A flatDecoder must decode the symbols for all that it is asked.
type flatDecoder struct {
	*Flat
	*flat.Reader
}

func (f *Flat) newDecoder(*vocab.Reader) decoder { return flatDecoder{f, f.NewReader()} }

func (d flatDecoder) pass(kind token.Kind, n, pos, limit int) (last, found int) {
	for kinds := d.kinds(); pos != limit && found < n; {
		start, symbols := d.Block(pos)
		for way := cmp.Compare(limit, pos); pos != limit && uint(pos-start) < uint(len(symbols)); pos += way {
			if kinds[symbols[pos-start]] == kind {
				if last, found = pos, found+1; found == n {
					break
				}
			}
		}
	}
	return last, found
}

func (d flatDecoder) breaks(lo, hi int) (n int) {
	lines := d.lines()
	for _, symbols := range d.Runs(lo, hi) {
		for _, symbol := range symbols {
			n += int(lines[symbol])
		}
	}
	return n
}
