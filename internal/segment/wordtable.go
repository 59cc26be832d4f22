package segment

import (
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A wordTable is a vocabulary, decoded so that writing a token is one copy of a fixed size. A few thousand
// lines use only a small part of a vocabulary, so each bucket is decoded when it is first needed. A
// wordTable is safe for concurrent use.
type wordTable struct {
	cells []cell // by symbol
	// long has, for each bucket, the texts that do not fit in their cells. It is nil until the bucket's
	// cells may be read.
	long    []atomic.Pointer[[][]byte]
	filling sync.Mutex
	// written counts the tokens that have been written, until the table is whole.
	written atomic.Int64
	whole   atomic.Bool
}

// noLongTexts is what wordTable.long has for most buckets.
var noLongTexts [][]byte

// A cell holds a token's text, then spaces, and in its last byte the text's length and the token's flags.
// So copying a cell also writes any space that is implied after the token. If the text does not fit, the
// cell holds an index into its bucket's long texts instead.
type cell [16]byte

const (
	cellText  = 14 // the longest text, which leaves room for a space
	cellFlags = 15 // the index of the last byte

	flagSpaced  = 1 // a space is implied between this token and a word before it
	flagWord    = 2
	lengthShift = 2
	flagLong    = 0x80 // the text does not fit
)

func (c *cell) set(text []byte, flags byte) {
	const spaces = "                "
	*c = cell([]byte(spaces))
	c[cellFlags] = byte(copy(c[:], text))<<lengthShift | flags
}

func newWordTable(symbols int) *wordTable {
	return &wordTable{cells: mem.Make[cell](symbols), long: make([]atomic.Pointer[[][]byte], (symbols+vocab.BucketSize-1)/vocab.BucketSize)}
}

// prepare makes sure that the cells of some symbols are filled.
func (t *wordTable) prepare(entries *vocab.Reader, symbols []uint32) {
	// Checking this many tokens costs as much as decoding one entry.
	const checksPerEntry = 16
	if t.whole.Load() {
		return
	}
	long := t.long
	for _, symbol := range symbols {
		if long[symbol/vocab.BucketSize].Load() == nil {
			t.fill(entries, int(symbol/vocab.BucketSize))
		}
	}
	after, enough := t.written.Add(int64(len(symbols))), checksPerEntry*int64(len(t.cells))
	if before := after - int64(len(symbols)); before < enough && enough <= after {
		for bucket := range long {
			if long[bucket].Load() == nil {
				t.fill(entries, bucket)
			}
		}
		t.whole.Store(true)
	}
}

// fill decodes one bucket of the vocabulary into its cells.
func (t *wordTable) fill(entries *vocab.Reader, bucket int) {
	var buf [vocab.BucketSize]cell
	first, long := bucket*len(buf), &noLongTexts
	cells := buf[:min(len(buf), len(t.cells)-first)]
	for i := range cells {
		e := entries.Entry(first + i)
		var flags byte
		if e.Kind == token.Word {
			flags = flagWord
			if token.Spaced(e.Text, e.Odd) {
				flags |= flagSpaced
			}
		}
		if len(e.Text) <= cellText {
			cells[i].set(e.Text, flags)
			continue
		}
		if long == &noLongTexts {
			long = new([][]byte)
		}
		cells[i][0], cells[i][cellFlags] = byte(len(*long)), flags|flagLong
		*long = append(*long, slices.Clone(e.Text))
	}
	t.filling.Lock()
	defer t.filling.Unlock()
	if t.long[bucket].Load() == nil { // or else another thread has filled them, and may be reading them
		copy(t.cells[first:], cells)
		t.long[bucket].Store(long)
	}
}

// appendText appends the text of symbols, which must have been prepared. Unless starts is empty, it fills
// starts with the offset of each token in dst. afterWord says whether the token before the first is a word,
// and the second result says whether the last token is a word.
func (t *wordTable) appendText(dst []byte, starts []int, symbols []uint32, afterWord bool) ([]byte, bool) {
	var word int // 1 after a word
	if afterWord {
		word = 1
	}
	for {
		dst = mem.Grow(dst, (len(symbols)+1)*len(cell{}))
		var n, done int
		n, done, word = copyCells(dst[:cap(dst)], len(dst), starts, symbols, t.cells, word)
		dst = dst[:n]
		if done == len(symbols) {
			return dst, word != 0
		}
		long := *t.long[symbols[done]/vocab.BucketSize].Load()
		dst = append(dst, long[t.cells[symbols[done]][0]]...)
		starts, symbols = starts[min(done+1, len(starts)):], symbols[done+1:]
	}
}

// A sharedTable makes a segment's word table once enough tokens have been decoded to have paid for
// it. Only readers keep the table alive, so that reading through a large archive does not pile up a
// table for each segment.
type sharedTable struct {
	mu    sync.Mutex
	table weak.Pointer[wordTable]
	spent int // tokens decoded without a table
}

// after notes that n tokens are about to be decoded, and returns the word table, or nil if making
// one is not yet worthwhile.
func (s *sharedTable) after(n int, v *vocab.Vocabulary) *wordTable {
	// Decoding one entry at random costs as much as the fresh memory for this many cells.
	const randomCost = 128
	s.mu.Lock()
	defer s.mu.Unlock()
	t := s.table.Value()
	if t == nil {
		s.spent += n
		if s.spent*randomCost >= v.Len() {
			t = newWordTable(v.Len())
			s.table, s.spent = weak.Make(t), 0
		}
	}
	return t
}
