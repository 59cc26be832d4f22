package segment

import (
	"encoding/binary"
	"io/fs"
	"slices"
	"sort"
	"time"

	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/vocab"
)

// Meta is what is kept of a document besides its text.
type Meta struct {
	Name    string
	Mode    fs.FileMode
	ModTime time.Time // zero if it has none
}

// A Doc is a document that starts in a segment. It ends where the next starts.
type Doc struct {
	Meta
	Start Mark
}

// The table of documents is a count, an index with a row for each block of
// documents and one for the end, and the blocks. A block has its documents'
// starts first, since a query reads only those.
const (
	docsPerBlock = 32
	docRowSize   = markSize + 4 // the block's first start, and its offset
)

type docWriter struct {
	count         int
	index, blocks []byte
	pending       []Doc
}

func (w *docWriter) add(d Doc) {
	w.count++
	if w.pending = append(w.pending, d); len(w.pending) == docsPerBlock {
		w.flush()
	}
}

func (w *docWriter) addRow(start Mark) {
	w.index = binary.LittleEndian.AppendUint32(appendMark(w.index, start), uint32(len(w.blocks)))
}

func (w *docWriter) flush() {
	if len(w.pending) == 0 {
		return
	}
	w.addRow(w.pending[0].Start)
	put := func(numbers ...int) {
		for _, n := range numbers {
			w.blocks = binary.AppendUvarint(w.blocks, uint64(n))
		}
	}
	for i, d := range w.pending[1:] {
		size := d.Start.Sub(w.pending[i].Start)
		put(size.Token, size.Byte, size.Line)
	}
	var before Meta
	for _, d := range w.pending {
		shared := vocab.SharedPrefix([]byte(before.Name), []byte(d.Name))
		put(shared, len(d.Name)-shared)
		w.blocks = append(w.blocks, d.Name[shared:]...)
		put(int(d.Mode ^ before.Mode))
		w.blocks = binary.AppendVarint(w.blocks, d.ModTime.Unix()-before.ModTime.Unix())
		w.blocks = binary.AppendVarint(w.blocks, int64(d.ModTime.Nanosecond()-before.ModTime.Nanosecond()))
		before = d.Meta
	}
	w.pending = w.pending[:0]
}

// finish returns the table of a segment that ends at end.
func (w *docWriter) finish(end Mark) []byte {
	w.flush()
	w.addRow(end)
	return slices.Concat(binary.LittleEndian.AppendUint32(nil, uint32(w.count)), w.index, w.blocks)
}

type docTable struct {
	data   []byte
	extent *store.Extent
}

func (t docTable) index() (count int, rows markTable) {
	t.extent.Verify(t.data[:4])
	count = int(binary.LittleEndian.Uint32(t.data))
	size := ((count+docsPerBlock-1)/docsPerBlock + 1) * docRowSize
	return count, markTable{t.data[4:][:size], docRowSize, t.extent}
}

// starts appends the starts of the documents of block i, and then the next
// start or the segment's end. It also returns the rest of the block.
func (t docTable) starts(dst []Mark, i int) ([]Mark, varints) {
	count, rows := t.index()
	offset := func(i int) uint32 { return binary.LittleEndian.Uint32(rows.row(i)[markSize:]) }
	block := varints(slices.Clip(t.data[4+len(rows.data):][offset(i):offset(i+1)]))
	t.extent.Verify(block)
	start := rows.at(i)
	dst = append(dst, start)
	for range min(docsPerBlock, count-i*docsPerBlock) - 1 {
		start = start.Add(Mark{block.unsigned(), block.unsigned(), block.unsigned()})
		dst = append(dst, start)
	}
	return append(dst, rows.at(i+1)), block
}

// varints is a block that is being read.
type varints []byte

func (v *varints) unsigned() int {
	n, size := binary.Uvarint(*v)
	*v = (*v)[size:]
	return int(n)
}

func (v *varints) signed() int64 {
	n, size := binary.Varint(*v)
	*v = (*v)[size:]
	return n
}

// AppendDocs appends the segment's documents from lo up to hi.
func (s *Segment) AppendDocs(dst []Doc, lo, hi int) []Doc {
	var buf [docsPerBlock + 1]Mark
	var name []byte
	for i := lo / docsPerBlock * docsPerBlock; i < hi; {
		starts, block := s.docs.starts(buf[:0], i/docsPerBlock)
		var mode fs.FileMode
		seconds, nanos := time.Time{}.Unix(), int64(0)
		for _, start := range starts[:min(docsPerBlock, hi-i)] {
			shared, rest := block.unsigned(), block.unsigned()
			name, block = append(name[:shared], block[:rest]...), block[rest:]
			mode ^= fs.FileMode(block.unsigned())
			seconds += block.signed()
			nanos += block.signed()
			if i >= lo {
				dst = append(dst, Doc{Meta{string(name), mode, time.Unix(seconds, nanos)}, start})
			}
			i++
		}
	}
	return dst
}

// A DocCursor finds the documents that tokens belong to. It keeps the last block
// of starts that it decoded. It is not safe for concurrent use.
type DocCursor struct {
	table  docTable
	first  int // the document that starts[0] belongs to
	starts []Mark
	at     int // in starts: the last answer
}

// DocCursor returns a cursor over the segment's documents.
func (s *Segment) DocCursor() DocCursor { return DocCursor{table: s.docs} }

// Find returns the index of the document that holds the token at pos, and its
// tokens' range in the segment. The index is -1 if it started in an earlier one.
func (c *DocCursor) Find(pos int) (index, lo, hi int) {
	if len(c.starts) == 0 || pos < c.starts[c.at].Token || pos >= c.starts[c.at+1].Token {
		c.move(pos)
	}
	return c.first + c.at, c.starts[c.at].Token, c.starts[c.at+1].Token
}

func (c *DocCursor) move(pos int) {
	starts, first := c.starts, c.first
	c.starts = nil // should the table be damaged, the block is not trusted again
	if len(starts) == 0 || pos < starts[0].Token || pos >= starts[len(starts)-1].Token {
		_, rows := c.table.index()
		if block := rows.lastBefore(pos); block < 0 {
			starts, first = append(starts[:0], Mark{}, rows.at(0)), -1
		} else {
			starts, _ = c.table.starts(starts[:0], block)
			first = block * docsPerBlock
		}
	}
	c.at = sort.Search(len(starts), func(i int) bool { return starts[i].Token > pos }) - 1
	c.starts, c.first = starts, first
}
