package segment

import (
	"encoding/binary"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// A wordTable is a vocabulary, decoded so that writing a token is one copy of a fixed size. A few thousand
// lines use only a small part of a vocabulary, so each bucket is decoded when it is first needed. A
// wordTable is safe for concurrent use.
type wordTable struct {
	cells []cell // by symbol
	// long has, for each bucket, the texts that do not fit in their cells, one after another.
	long [][]byte
	// filled says of each bucket that its cells and its long texts may be read.
	filled  []atomic.Bool
	filling sync.Mutex
	// written counts the tokens that prepare has been asked for, until whole says that every bucket is filled.
	written atomic.Int64
	whole   atomic.Bool
}

// A cell holds a token's text, then spaces, and in its last byte the text's length and the token's flags.
// So copying a cell also writes any space that is implied after the token. If the text does not fit, the
// cell instead holds two uint32s: where the text starts and ends among its bucket's long texts.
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
	buckets := (symbols + vocab.BucketSize - 1) / vocab.BucketSize
	return &wordTable{cells: mem.Make[cell](symbols), long: make([][]byte, buckets), filled: make([]atomic.Bool, buckets)}
}

// prepare makes sure that the cells of some symbols are filled. Once the checks have cost as much as decoding the
// whole vocabulary would, it fills every bucket, and checks no more.
func (t *wordTable) prepare(entries *vocab.Reader, symbols []uint32) {
	// Checking this many tokens costs as much as decoding one entry.
	const checksPerEntry = 16
	if t.whole.Load() {
		return
	}
	filled := t.filled
	for _, symbol := range symbols {
		if !filled[symbol/vocab.BucketSize].Load() {
			t.fill(entries, int(symbol/vocab.BucketSize))
		}
	}
	after, enough := t.written.Add(int64(len(symbols))), checksPerEntry*int64(len(t.cells))
	if before := after - int64(len(symbols)); before < enough && enough <= after {
		for bucket := range filled {
			if !filled[bucket].Load() {
				t.fill(entries, bucket)
			}
		}
		t.whole.Store(true)
	}
}

// fill decodes one bucket of the vocabulary into its cells.
func (t *wordTable) fill(entries *vocab.Reader, bucket int) {
	var buf [vocab.BucketSize]cell
	var long []byte
	first := bucket * len(buf)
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
		binary.LittleEndian.PutUint32(cells[i][:], uint32(len(long)))
		long = append(long, e.Text...)
		binary.LittleEndian.PutUint32(cells[i][4:], uint32(len(long)))
		cells[i][cellFlags] = flags | flagLong
	}
	t.filling.Lock()
	defer t.filling.Unlock()
	if !t.filled[bucket].Load() { // or else another thread has filled them, and may be reading them
		copy(t.cells[first:], cells)
		t.long[bucket] = long
		t.filled[bucket].Store(true)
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
		c, long := &t.cells[symbols[done]], t.long[symbols[done]/vocab.BucketSize]
		dst = append(dst, long[binary.LittleEndian.Uint32(c[:]):binary.LittleEndian.Uint32(c[4:])]...)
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
