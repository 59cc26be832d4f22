package segment

import (
	"math/bits"

	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
	"github.com/wtc/wtc/wt"
)

// batch is the number of tokens decoded at a time: few enough for their symbols
// and text to stay in the nearest caches.
const batch = 2048

// A Reader holds the cursors and buffers for reading a segment on one goroutine.
type Reader struct {
	*Segment
	Entries *vocab.Reader
	Docs    DocCursor

	decoder *wt.Reader
	symbols []uint32
	table   *wordTable
	scratch []byte

	// breaks[i] holds the symbols with bit i set in their number of line breaks.
	breaks []*wt.Set
	// The last answers of Line and Offset, each right in Token and its own field.
	line, offset Mark
}

// Reader returns a reader of s, to be given back with [Reader.Release].
func (s *Segment) Reader() *Reader {
	if r, ok := s.readers.Get().(*Reader); ok {
		return r
	}
	return &Reader{Segment: s, Entries: s.Vocab.NewReader(), Docs: s.DocCursor()}
}

// Release gives r back for reuse.
func (r *Reader) Release() { r.readers.Put(r) }

// read returns the symbols from lo up to hi, which are valid until the next call.
func (r *Reader) read(lo, hi int) []uint32 {
	if r.decoder == nil {
		r.decoder = r.Tree.NewReader()
	}
	r.symbols = mem.Grow(r.symbols[:0], hi-lo)[:hi-lo]
	r.decoder.Read(r.symbols, lo)
	return r.symbols
}

// Token returns the token at pos. Its text is valid until the next use of r.
func (r *Reader) Token(pos int) vocab.Entry { return r.Entries.Entry(int(r.read(pos, pos+1)[0])) }

// AppendText appends the text of the tokens from lo up to hi. With gap, that
// includes any implied space before the first.
func (r *Reader) AppendText(dst []byte, lo, hi int, gap bool) []byte {
	if r.table == nil {
		r.table = r.words.after(hi-lo, r.Vocab)
	}
	for lo < hi {
		doc, start, end := r.Docs.Find(lo)
		afterWord := gap && doc < 0
		if gap && lo > start {
			afterWord = r.IsWord(lo-1, r.Tree.Root().At(lo-1))
		}
		for end = min(end, hi); lo < end; lo = min(lo+batch, end) {
			symbols := r.read(lo, min(lo+batch, end))
			if r.table != nil {
				dst, afterWord = r.table.appendText(dst, symbols, afterWord)
			} else {
				dst, afterWord = r.appendEntries(dst, symbols, afterWord)
			}
		}
	}
	return dst
}

// appendEntries is [wordTable.appendText] for reads too short to pay for a table.
func (r *Reader) appendEntries(dst []byte, symbols []uint32, afterWord bool) ([]byte, bool) {
	for _, symbol := range symbols {
		e := r.Entries.Entry(int(symbol))
		if afterWord && e.Kind == token.Word && token.Spaced(e.Text, e.Odd) {
			dst = append(dst, ' ')
		}
		dst, afterWord = append(dst, e.Text...), e.Kind == token.Word
	}
	return dst, afterWord
}

// startFor returns the nearest known place at or before pos: last, or a stored mark.
func (r *Reader) startFor(pos int, last Mark) Mark {
	if last.Token <= pos && pos-last.Token < markInterval/16 {
		return last
	}
	mark := r.marks.at(r.marks.lastBefore(pos))
	if mark.Token < last.Token && last.Token <= pos {
		return last
	}
	return mark
}

// Offset returns the number of the segment's bytes before the token at pos.
func (r *Reader) Offset(pos int) int {
	from := r.startFor(pos, r.offset)
	r.scratch = r.AppendText(r.scratch[:0], from.Token, pos, true)
	r.offset = Mark{Token: pos, Byte: from.Byte + len(r.scratch)}
	// No token that starts with a space is a word, so one before a word is implied.
	if r.scratch = r.AppendText(r.scratch[:0], pos, pos+1, true); r.scratch[0] == ' ' && r.IsWord(pos, r.Tree.Root().At(pos)) {
		return r.offset.Byte + 1
	}
	return r.offset.Byte
}

// Line returns the number of the segment's line breaks before the token at pos.
func (r *Reader) Line(pos int) int {
	from := r.startFor(pos, r.line)
	r.line = Mark{Token: pos, Line: from.Line + r.countBreaks(from.Token, pos)}
	return r.line.Line
}

// countBreaks returns the number of line breaks in the tokens from lo up to hi.
// It counts them in the tree, and decodes nothing.
func (r *Reader) countBreaks(lo, hi int) int {
	if r.breaks == nil {
		r.breaks = r.breakSets()
	}
	n := 0
	for bit, set := range r.breaks {
		n += set.Count(lo, hi) << bit
	}
	return n
}

func (r *Reader) breakSets() []*wt.Set {
	var symbols [32][]int
	used := 0
	for _, g := range r.Vocab.Groups() {
		if g.Kind != token.Break {
			continue
		}
		for symbol := g.Start; symbol < g.End; symbol++ {
			n := uint32(token.LineBreaks(r.Entries.Entry(symbol).Text))
			for used = max(used, bits.Len32(n)); n != 0; n &= n - 1 {
				bit := bits.TrailingZeros32(n)
				symbols[bit] = append(symbols[bit], symbol)
			}
		}
	}
	sets := make([]*wt.Set, used)
	for bit := range sets {
		sets[bit] = r.Tree.NewSet(symbols[bit])
	}
	return sets
}
