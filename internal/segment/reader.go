package segment

import (
	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// batch is the number of tokens decoded at a time: few enough for their symbols
// and text to stay in the nearest caches.
const batch = 2048

// A Reader holds the cursors and buffers for reading a segment on one goroutine.
type Reader struct {
	*Segment
	Entries *vocab.Reader
	Docs    table.DocCursor

	decoder     index.Decoder
	failedReads int64 // of the file, when the reader was made
	// symbols are those that were read last, which end at the position symbolsEnd.
	symbols    []uint32
	symbolsEnd int
	table      *wordTable
	scratch    []byte

	// The last answers of Line and Offset, from which the next can be counted. Of line only Token
	// and Line are set, and of offset only Token and Byte.
	line, offset document.Mark
}

// Reader returns a reader of s, to be given back with [Reader.Release].
func (s *Segment) Reader() *Reader {
	if r, ok := s.readers.Get().(*Reader); ok {
		return r
	}
	entries := s.Vocab.NewReader()
	return &Reader{Segment: s, Entries: entries, Docs: s.DocCursor(), decoder: s.NewDecoder(entries), failedReads: s.Extent().FailedReads()}
}

// Release gives r back for reuse. Where pages are known to be bad, no reader is reused
// and none has a word table, so that whether a read fails depends on that read alone.
// Nor is a reader reused after a failed read of the file, which may have left its cursors halfway.
func (r *Reader) Release() {
	if e := r.Extent(); !e.Flawed && e.FailedReads() == r.failedReads {
		r.readers.Put(r)
	}
}

// Symbols returns the symbols from position lo up to hi. They are valid until the next use of r, and the caller
// must not change them.
func (r *Reader) Symbols(lo, hi int) []uint32 {
	// The contexts of close matches overlap, and a decoder that has to go back loses its places.
	known := r.symbols[:0]
	if overlap := r.symbolsEnd - lo; 0 < overlap && overlap <= len(r.symbols) {
		if hi <= r.symbolsEnd {
			return r.symbols[len(r.symbols)-overlap:][:hi-lo]
		}
		known = r.symbols[:copy(r.symbols, r.symbols[len(r.symbols)-overlap:])]
	}
	r.symbols = nil // if the decoder panics, nothing is known
	symbols := mem.Grow(known, hi-lo-len(known))[:hi-lo]
	r.decoder.Read(symbols[len(known):], lo+len(known))
	r.symbols, r.symbolsEnd = symbols, hi
	return symbols
}

// Pass walks from pos toward limit until it has met n tokens of a kind. The limit may lie on either
// side of pos, and the token there is not looked at. Pass returns the position of the last such
// token that it met, if any, and how many it met.
func (r *Reader) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	return r.decoder.Pass(kind, n, pos, limit)
}

func (r *Reader) isWord(pos int) bool {
	_, found := r.Pass(token.Word, 1, pos, pos+1)
	return found == 1
}

// A Text is the decoded text of a run of tokens.
type Text struct {
	Bytes []byte
	// Starts has the offset in Bytes of each token. If it is nil, [Reader.AppendText] records no
	// offsets.
	Starts []int
}

// AppendText appends the text of the tokens from lo up to hi. If gap is true, the text includes any
// implied space before the first token.
func (r *Reader) AppendText(dst Text, lo, hi int, gap bool) Text {
	if r.table == nil && !r.Extent().Flawed {
		r.table = r.words.after(hi-lo, r.Vocab)
	}
	doc, start, end := -1, lo, lo
	if lo < hi {
		doc, start, end = r.Docs.Find(lo)
	}
	afterWord := gap && doc < 0
	if gap && lo > start {
		afterWord = r.isWord(lo - 1)
	}
	for lo < hi {
		symbols := r.Symbols(lo, min(lo+batch, hi))
		if r.table != nil {
			r.table.prepare(r.Entries, symbols)
		}
		for len(symbols) > 0 {
			if lo == end { // no space is implied at the start of a document
				_, _, end = r.Docs.Find(lo)
				afterWord = false
			}
			n := min(len(symbols), end-lo)
			dst, afterWord = r.appendSymbols(dst, symbols[:n], afterWord)
			symbols, lo = symbols[n:], lo+n
		}
	}
	return dst
}

// appendSymbols appends the text of some symbols of one document. afterWord says whether the token before the first
// is a word, and the second result says whether the last token is a word.
func (r *Reader) appendSymbols(dst Text, symbols []uint32, afterWord bool) (Text, bool) {
	if r.table == nil {
		return r.appendEntries(dst, symbols, afterWord)
	}
	var starts []int
	if n := len(dst.Starts); dst.Starts != nil {
		dst.Starts = mem.Grow(dst.Starts, len(symbols))[:n+len(symbols)]
		starts = dst.Starts[n:]
	}
	dst.Bytes, afterWord = r.table.appendText(dst.Bytes, starts, symbols, afterWord)
	return dst, afterWord
}

// appendEntries is like [wordTable.appendText], but looks each symbol up in the vocabulary. It
// serves reads that are too short to pay for a word table.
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

// text returns the text of the tokens from lo up to hi, with any implied space before the first
// token. The text is valid until the next call.
func (r *Reader) text(lo, hi int) []byte {
	r.scratch = r.AppendText(Text{Bytes: r.scratch[:0]}, lo, hi, true).Bytes
	return r.scratch
}
