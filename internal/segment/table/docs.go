package table

import (
	"encoding/binary"
	"slices"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// A Doc is a document that starts in a segment. It ends where the next document starts.
type Doc struct {
	document.Meta
	Start document.Edge
}

// The table of documents is divided into blocks, and has an index with a row for each block and a
// row for the end. A block has two parts, which lie in different sections: the documents' lengths,
// which are all that a search reads, and their names and other details.
const (
	docsPerBlock = 32

	// A row has the mark at which its block's first document starts, the number of words before
	// that document, and the offsets of the block's two parts. These are the fields' offsets in a
	// row.
	rowWords   = markSize
	rowLengths = rowWords + 4
	rowNames   = rowLengths + 4
	docRowSize = rowNames + 4
)

// A DocWriter builds a segment's table of documents. The zero value is an empty table.
type DocWriter struct {
	count                 int
	index, lengths, names []byte
	pending               []Doc
}

// Add appends a document to the table. Documents must be added in text order.
func (w *DocWriter) Add(d Doc) {
	w.count++
	w.pending = append(w.pending, d)
	if len(w.pending) == docsPerBlock {
		w.flush()
	}
}

// Count returns how many documents have been added.
func (w *DocWriter) Count() int { return w.count }

// NameBytes returns the size of the documents' names and details so far.
func (w *DocWriter) NameBytes() int { return len(w.names) }

func (w *DocWriter) addRow(start document.Edge) {
	w.index = AppendMark(w.index, start.Mark)
	for _, n := range [...]int{start.Words, len(w.lengths), len(w.names)} {
		w.index = binary.LittleEndian.AppendUint32(w.index, uint32(n))
	}
}

// flush encodes the pending documents as one block.
func (w *DocWriter) flush() {
	if len(w.pending) == 0 {
		return
	}
	w.addRow(w.pending[0].Start)
	name, source, sources, before := "", "", 0, fields{}
	for i, d := range w.pending {
		if i > 0 {
			size := d.Start.Sub(w.pending[i-1].Start)
			w.lengths, w.names = AppendNumbers(w.lengths, size.Words, int(size.Token)-size.Words), AppendNumbers(w.names, size.Byte, size.Line)
		}
		if d.Source != source {
			sources++
		}
		shared, now := vocab.SharedPrefix([]byte(name), []byte(d.Name)), fieldsOf(d, sources)
		w.names = now.appendChanges(appendString(AppendNumbers(w.names, shared), d.Name[shared:]), before)
		if d.Source != source {
			shared = vocab.SharedPrefix([]byte(d.Name), []byte(d.Source))
			w.names = appendString(AppendNumbers(w.names, shared), d.Source[shared:])
		}
		name, source, before = d.Name, d.Source, now
		if d.Kind == document.Link {
			w.names = appendString(w.names, d.Target)
		}
	}
	w.pending = w.pending[:0]
}

// Finish returns the sections of the table, for a segment that ends at end.
func (w *DocWriter) Finish(end document.Edge) []store.Section {
	w.flush()
	w.addRow(end)
	docs := slices.Concat(binary.LittleEndian.AppendUint32(nil, uint32(w.count)), w.index, w.lengths)
	return []store.Section{{Tag: TagDocuments, Data: docs}, {Tag: TagNames, Data: w.names}}
}

// A docTable reads a segment's table of documents.
type docTable struct {
	data paged.Bytes
}

// A docIndex is the index of a table of documents.
type docIndex struct {
	Marks       // the rows
	count   int // of the documents
	lengths paged.Bytes
}

// index returns the table's index.
func (t *docTable) index() docIndex {
	count := int(binary.LittleEndian.Uint32(t.data.Slice(0, 4)))
	end := 4 + ((count+docsPerBlock-1)/docsPerBlock+1)*docRowSize
	return docIndex{Marks{t.data.Part(4, end), docRowSize}, count, t.data.Part(end, t.data.Len())}
}

// part returns one of the two parts of block i, verified. data holds that part of every block, and
// field says where in a row the part's offset is.
func (x *docIndex) part(data *paged.Bytes, i, field int) Numbers {
	return slices.Clip(data.Slice(x.field(i, field), x.field(i+1, field)))
}

// A start is the numbers of tokens and of words before a document.
type start struct{ token, word int }

func (x *docIndex) startOf(i int) start { return start{x.field(i, 0), x.field(i, rowWords)} }

// starts appends the starts of the documents of block i, and then the next
// start or the segment's end.
func (x *docIndex) starts(dst []start, i int) []start {
	rows := (*[2 * docRowSize]byte)(x.data.Slice(i*docRowSize, (i+2)*docRowSize))
	field := func(at int) int { return int(binary.LittleEndian.Uint32(rows[at:])) }
	lengths := Numbers(slices.Clip(x.lengths.Slice(field(rowLengths), field(docRowSize+rowLengths))))
	first, n := len(dst), min(docsPerBlock, x.count-i*docsPerBlock)
	dst = slices.Grow(dst, n+1)[:first+n+1]
	dst[first], dst[first+n] = start{field(0), field(rowWords)}, start{field(docRowSize), field(docRowSize + rowWords)}
	for todo := dst[first : first+n]; len(todo) > 1; todo = todo[1:] {
		todo, lengths = addShortLengths(todo, lengths)
		if len(todo) == 1 {
			break
		}
		words, separators := lengths.Next(), lengths.Next()
		todo[1] = start{todo[0].token + words + separators, todo[0].word + words}
	}
	return dst
}

// addShortLengths fills in starts after the first, for as long as the documents have under 16,384 words and under
// 128 separators, as is usual where they are many. It returns the starts from the last that it filled, and the
// lengths that are left. It has no branch on the size of a number, which would be mispredicted.
func addShortLengths(starts []start, lengths Numbers) ([]start, Numbers) {
	at, i, n := starts[0], 0, 1
	for ; n < len(starts) && i+2 < len(lengths); n++ {
		more := int(lengths[i] >> 7)
		second, separators := int(lengths[i+1])&-more, int(lengths[i+1+more])
		if second|separators >= 0x80 {
			break
		}
		words := int(lengths[i]&0x7f) | second<<7
		at, i = start{at.token + words + separators, at.word + words}, i+2+more
		starts[n] = at
	}
	return starts[n-1:], lengths[i:]
}

// EachDoc calls visit with each of the segment's documents from lo up to hi. The pointer is valid only during
// the call.
func (shelf *Shelf) EachDoc(lo, hi int, visit func(*Doc)) {
	var buf [docsPerBlock + 1]start
	var doc Doc
	name := make([]byte, 0, 128)
	index, names := shelf.docs.index(), shelf.extent.Section(TagNames)
	for i := lo / docsPerBlock * docsPerBlock; i < hi; {
		var now fields
		var source string
		block, at := index.part(&names, i/docsPerBlock, rowNames), index.At(i/docsPerBlock)
		for j, start := range index.starts(buf[:0], i/docsPerBlock)[:min(docsPerBlock, hi-i)] {
			if j > 0 {
				at = document.Mark{Token: document.Pos(start.token), Byte: at.Byte + block.Next(), Line: at.Line + block.Next()}
			}
			name = append(name[:block.Next()], block.bytes()...)
			var target []byte
			sources := now[fieldSources]
			now.readChanges(&block)
			if now[fieldSources] != sources {
				source = string(name[:block.Next()])
				source += string(block.bytes())
			}
			if now.kind() == document.Link {
				target = block.bytes()
			}
			if i >= lo {
				doc.Name, doc.Target, doc.Source, doc.Start.Mark, doc.Start.Words = string(name), string(target), source, at, start.word
				now.fill(&doc)
				visit(&doc)
			}
			i++
		}
	}
}
