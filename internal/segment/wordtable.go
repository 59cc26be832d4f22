package segment

import (
	"encoding/binary"
	"slices"
	"sync"
	"weak"

	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A wordTable is a whole vocabulary, decoded so that writing a token is one
// copy of a fixed size.
type wordTable struct {
	cells []cell   // by symbol
	long  [][]byte // the texts that do not fit in a cell
}

// A cell holds a token's text, then spaces, and in its last byte the text's length and the token's flags.
// So copying a cell also writes any space that is implied after the token. If the text does not fit, the
// cell holds an index into wordTable.long instead.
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

func newWordTable(v *vocab.Vocabulary) *wordTable {
	t, r := &wordTable{cells: mem.Make[cell](v.Len())}, v.NewReader()
	for symbol := range t.cells {
		e, c := r.Entry(symbol), &t.cells[symbol]
		var flags byte
		if e.Kind == token.Word {
			flags = flagWord
			if token.Spaced(e.Text, e.Odd) {
				flags |= flagSpaced
			}
		}
		if len(e.Text) <= cellText {
			c.set(e.Text, flags)
			continue
		}
		binary.LittleEndian.PutUint32(c[:], uint32(len(t.long)))
		c[cellFlags], t.long = flags|flagLong, append(t.long, slices.Clone(e.Text))
	}
	return t
}

// appendText appends the text of symbols. Unless starts is empty, it fills starts with the offset of each
// token in dst. afterWord says whether the token before the first is a word, and the second result says
// whether the last token is a word.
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
		dst = append(dst, t.long[binary.LittleEndian.Uint32(t.cells[symbols[done]][:])]...)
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
	// Decoding one entry at random costs as much as this many in order.
	const randomCost = 8
	s.mu.Lock()
	defer s.mu.Unlock()
	t := s.table.Value()
	if t == nil {
		s.spent += n
		if s.spent*randomCost >= v.Len() {
			t = newWordTable(v)
			s.table, s.spent = weak.Make(t), 0
		}
	}
	return t
}
