package segment

import (
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// batch is the number of tokens decoded at a time: few enough for their symbols
// and text to stay in the nearest caches.
const batch = 2048

// A Reader holds the cursors and buffers for reading a segment on one goroutine.
type Reader struct {
	*Segment
	Entries *vocab.Reader
	Docs    table.DocCursor

	decoder index.Decoder
	symbols []uint32
	table   *wordTable
	scratch []byte
	starts  []int // for a caller that does not want them

	// The last answers of Line and Offset, each right in Token and its own field.
	line, offset document.Mark
}

// Reader returns a reader of s, to be given back with [Reader.Release].
func (s *Segment) Reader() *Reader {
	if r, ok := s.readers.Get().(*Reader); ok {
		return r
	}
	entries := s.Vocab.NewReader()
	return &Reader{Segment: s, Entries: entries, Docs: s.DocCursor(), decoder: s.NewDecoder(entries)}
}

// Release gives r back for reuse. Where pages are known to be bad, no reader is reused
// and none has a word table, so that whether a read fails depends on that read alone.
func (r *Reader) Release() {
	if !r.extent.Flawed {
		r.readers.Put(r)
	}
}

// Symbols returns the symbols from lo up to hi, which are valid until the next
// use of r.
func (r *Reader) Symbols(lo, hi int) []uint32 {
	r.symbols = mem.Grow(r.symbols[:0], hi-lo)[:hi-lo]
	r.decoder.Read(r.symbols, lo)
	return r.symbols
}

// Pass goes over n tokens of a kind on the way from pos to limit, which may lie on
// either side and is not looked at. It returns the last that it met, if any, and
// how many.
func (r *Reader) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	return r.decoder.Pass(kind, n, pos, limit)
}

func (r *Reader) isWord(pos int) bool {
	_, found := r.Pass(token.Word, 1, pos, pos+1)
	return found == 1
}

// A Text is decoded tokens.
type Text struct {
	Bytes []byte
	// Starts, unless it is nil, has the offset in Bytes of each token.
	Starts []int
}

// AppendText appends the text of the tokens from lo up to hi. With gap, that
// includes any implied space before the first.
func (r *Reader) AppendText(dst Text, lo, hi int, gap bool) Text {
	if r.table == nil && !r.extent.Flawed {
		r.table = r.words.after(hi-lo, r.Vocab)
	}
	for lo < hi {
		doc, start, end := r.Docs.Find(lo)
		afterWord := gap && doc < 0
		if gap && lo > start {
			afterWord = r.isWord(lo - 1)
		}
		for end = min(end, hi); lo < end; lo = min(lo+batch, end) {
			symbols := r.Symbols(lo, min(lo+batch, end))
			if r.table == nil {
				dst, afterWord = r.appendEntries(dst, symbols, afterWord)
				continue
			}
			var starts []int
			if n := len(dst.Starts); dst.Starts != nil {
				dst.Starts = mem.Grow(dst.Starts, len(symbols))[:n+len(symbols)]
				starts = dst.Starts[n:]
			} else {
				r.starts = mem.Grow(r.starts, len(symbols))
				starts = r.starts[:len(symbols)]
			}
			dst.Bytes, afterWord = r.table.appendText(dst.Bytes, starts, symbols, afterWord)
		}
	}
	return dst
}

// appendEntries does a [wordTable]'s work for reads too short to pay for one.
func (r *Reader) appendEntries(dst Text, symbols []uint32, afterWord bool) (Text, bool) {
	const usualLength = 6
	dst.Bytes = mem.Grow(dst.Bytes, usualLength*len(symbols))
	if dst.Starts != nil {
		dst.Starts = mem.Grow(dst.Starts, len(symbols))
	}
	for _, symbol := range symbols {
		e := r.Entries.Entry(int(symbol))
		if afterWord && e.Kind == token.Word && token.Spaced(e.Text, e.Odd) {
			dst.Bytes = append(dst.Bytes, ' ')
		}
		if dst.Starts != nil {
			dst.Starts = append(dst.Starts, len(dst.Bytes))
		}
		dst.Bytes, afterWord = append(dst.Bytes, e.Text...), e.Kind == token.Word
	}
	return dst, afterWord
}

// text returns the text of the tokens from lo up to hi, with any implied space
// before the first. It is valid until the next call.
func (r *Reader) text(lo, hi int) []byte {
	r.scratch = r.AppendText(Text{Bytes: r.scratch[:0]}, lo, hi, true).Bytes
	return r.scratch
}
