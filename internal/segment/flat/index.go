package flat

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/wt"
)

// An Index is a segment's codewords in text order. It implements [index.Index].
type Index struct {
	*Text
	vocab *vocab.Vocabulary
	shelf *table.Shelf
	// These functions return each symbol's kind and number of line breaks. Each table is made when
	// it is first used.
	kinds      func() []token.Kind
	lineBreaks func() ([]uint32, error)
}

// Sections returns the sections of a segment that hold the codewords of a text. See [Build].
func Sections(ctx context.Context, code *coders.Code, freqs []uint32, text wt.Text, threads int) ([]store.Section, error) {
	stored, err := Build(ctx, code, freqs, text, threads)
	return []store.Section{{Tag: table.TagBlocks, Data: stored.Blocks}, {Tag: table.TagFlat, Data: stored.Data}}, err
}

// Open returns the flat text of the segment whose tables are on a shelf.
func Open(shelf *table.Shelf, code *coders.Code, v *vocab.Vocabulary) (*Index, error) {
	e := shelf.Extent()
	text, err := Load(code, e.Section(table.TagBlocks), e.Section(table.TagFlat), e.Fetch)
	kinds := func() []token.Kind {
		kinds := make([]token.Kind, v.Len())
		for _, g := range v.Groups() {
			for symbol := g.Start; symbol < g.End; symbol++ {
				kinds[symbol] = g.Kind
			}
		}
		return kinds
	}
	lineBreaks := parallel.Lazy(func() ([]uint32, error) { // reading the vocabulary may fail for a while
		breaks, r := make([]uint32, v.Len()), v.NewReader()
		for symbol := range v.OfKind(token.Break) {
			breaks[symbol] = uint32(token.LineBreaks(r.Entry(symbol).Text))
		}
		return breaks, nil
	})
	return &Index{text, v, shelf, sync.OnceValue(kinds), lineBreaks}, err
}

// HasCounts implements [index.Index]. To count a symbol in flat text takes a scan.
func (*Index) HasCounts() bool { return false }

// Allows implements [index.Index].
func (x *Index) Allows(scan index.Scan) error {
	if coder := x.code.Coder(); scan == index.Sunday && coder.Sync() == coders.NoSync {
		return fmt.Errorf("%w: %v needs a self-synchronising code (tagged, etdc or scdc), and this is %s; use %v",
			index.ErrScan, advice.ScanSunday, coder.Name(), advice.ScansOfAnyCode)
	}
	return nil
}

// Measure implements [index.Index]. It takes a codeword to be as rare as its length suggests.
func (x *Index) Measure(symbols []int) index.WordSet {
	set := index.WordSet{Symbols: symbols, Shortest: math.MaxInt}
	var codeword []byte
	for _, symbol := range symbols {
		codeword = x.code.Append(codeword[:0], symbol)
		set.Hits += 1 + x.Len()>>(8*len(codeword))
		set.Shortest = min(set.Shortest, len(codeword))
	}
	set.Hits = min(set.Hits, x.Len())
	return set
}

// AddCounts implements [index.Index].
func (x *Index) AddCounts(counts []uint32, lo, hi int) {
	for _, symbols := range x.NewReader().Runs(lo, hi) {
		for _, symbol := range symbols {
			counts[symbol]++
		}
	}
}

// FirstBytes implements [index.Index]. In flat text they lie among the other bytes.
func (*Index) FirstBytes() *index.FirstBytes { return nil }

// Path implements [index.Index]. Flat text has no nodes.
func (*Index) Path(int) []index.Node { return nil }

// Sizes implements [index.Index].
func (x *Index) Sizes() index.Sizes {
	e := x.shelf.Extent()
	return index.Sizes{Codewords: e.StoredSize(table.TagFlat) - padding, Tables: e.StoredSize(table.TagBlocks)}
}

// An indexDecoder implements [index.Decoder]. Flat text has no shortcut to a token's kind, so every
// method decodes the symbols.
type indexDecoder struct {
	*Reader
	flat    *Index
	stepper index.Stepper[uint32]
}

// NewDecoder implements [index.Index].
func (x *Index) NewDecoder(*vocab.Reader) index.Decoder {
	return &indexDecoder{Reader: x.NewReader(), flat: x}
}

func (d *indexDecoder) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	if d.stepper.Read == nil {
		d.stepper = d.newStepper(d.flat.kinds())
	}
	return d.stepper.Pass(kind, n, pos, limit)
}

func (d *indexDecoder) LineBreaks(lo, hi int) (n int) {
	breaks, _ := d.flat.lineBreaks() // it fails only by a panic
	for _, symbols := range d.Runs(lo, hi) {
		for _, symbol := range symbols {
			n += int(breaks[symbol])
		}
	}
	return n
}
