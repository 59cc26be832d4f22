package segment

import (
	"encoding/binary"
	"slices"

	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/vocab"
)

// A Doc is a document that starts in a segment. It ends where the next starts.
type Doc struct {
	Meta
	Start Edge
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
	w.addRow(w.pending[0].Start.Mark)
	for i, d := range w.pending[1:] {
		size := d.Start.Sub(w.pending[i].Start)
		w.blocks = AppendNumbers(w.blocks, size.Token, size.Byte, size.Line)
	}
	name, before := "", fields{}
	for _, d := range w.pending {
		shared, now := vocab.SharedPrefix([]byte(name), []byte(d.Name)), fieldsOf(d)
		w.blocks = now.appendChanges(appendString(AppendNumbers(w.blocks, shared), d.Name[shared:]), before)
		if name, before = d.Name, now; d.Kind == Link {
			w.blocks = appendString(w.blocks, d.Target)
		}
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
func (t docTable) starts(dst []Mark, i int) ([]Mark, Numbers) {
	count, rows := t.index()
	offset := func(i int) uint32 { return binary.LittleEndian.Uint32(rows.row(i)[markSize:]) }
	block := Numbers(slices.Clip(t.data[4+len(rows.data):][offset(i):offset(i+1)]))
	t.extent.Verify(block)
	start := rows.at(i)
	dst = append(dst, start)
	for range min(docsPerBlock, count-i*docsPerBlock) - 1 {
		start = start.Add(Mark{block.Next(), block.Next(), block.Next()})
		dst = append(dst, start)
	}
	return append(dst, rows.at(i+1)), block
}

// AppendDocs appends the segment's documents from lo up to hi.
func (shelf *Shelf) AppendDocs(dst []Doc, lo, hi int) []Doc {
	var buf [docsPerBlock + 1]Mark
	var name []byte
	for i := lo / docsPerBlock * docsPerBlock; i < hi; {
		starts, block := shelf.docs.starts(buf[:0], i/docsPerBlock)
		var now fields
		for _, start := range starts[:min(docsPerBlock, hi-i)] {
			name = append(name[:block.Next()], block.bytes()...)
			var target []byte
			if now.readChanges(&block); now.kind() == Link {
				target = block.bytes()
			}
			if i >= lo {
				dst = append(dst, now.doc(string(name), string(target), start))
			}
			i++
		}
	}
	return dst
}
