package build

import (
	"math"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A Chunk is a run of text for one thread to tokenize, with the data that goes with it. Any text
// before the start of the chunk's first document continues the previous chunk, which must have been
// cut at a [token.Rule.LastWordEnd].
type Chunk struct {
	Text, Data []byte
	// Docs are the documents that start in the chunk. Their starts count from the chunk's start,
	// and lack the numbers of tokens, lines and words, which tokenizing fills in.
	Docs []table.Doc
	// Origins takes the origin of each of Docs. It belongs to the segment.
	Origins *table.OriginWriter
	// Fences are offsets in Text, ascending. See [document.Input].
	Fences []int
	// Surplus is the total surplus of the documents that end in the chunk. See [document.Edge].
	Surplus int
	// Continues says that the chunk's last document goes on in the next chunk.
	Continues bool
}

// ChunkSlack is the spare capacity that a chunk's text needs if it is not to be copied. Tokenizing
// loads a whole key's worth of bytes from each token's start, and so reads past the end of the
// text.
const ChunkSlack = maxInline + 1

// wideID stands for an id that does not fit 16 bits. The common tokens are met
// early, so most ids fit, and a segment's ids take half the memory.
const wideID = math.MaxUint16

// A part is a tokenized chunk. Its marks count from its own start.
type part struct {
	worker    *worker
	ids       []uint16 // in the worker's lexicon
	wide      []uint32 // the ids that stand as wideID in ids
	docs      []table.Doc
	docStarts []uint32 // the first token of each of docs, which are dropped once they are in the table
	marks     []document.Mark
	fences    []int // the tokens that hold one
	times     chunkTimes
	size      document.Edge
	frame     []byte // the chunk's data, compressed
}

// A worker tokenizes chunks with a lexicon of its own.
type worker struct {
	chunk    Chunk
	splitter token.Splitter
	lexicon  *lexicon
	probe    probe
	frame    []byte
	// shared maps each id of the worker's lexicon to the index of that token among the segment's
	// entries. Once the code is assigned, it maps each id to a symbol.
	shared []uint32
	// The parts' ids are cut from slabs of growing size.
	spare    []uint16
	slabSize int
}

const maxSlab = 4<<20 - 1

func newWorker(rule token.Rule) *worker {
	return &worker{splitter: token.Splitter{Rule: rule}, lexicon: newLexicon(), shared: make([]uint32, 1)}
}

// share adds the tokens that the worker has newly met to the segment's lexicon.
func (w *worker) share(all *lexicon) {
	for id := len(w.shared); id < len(w.lexicon.records); id++ {
		text, odd := w.lexicon.text(id), w.lexicon.records[id].odd
		w.shared = append(mem.Grow(w.shared, 1), all.add(all.keyOf(text, odd), text, odd, 0, true)-1)
	}
}

// tokenize turns the worker's chunk into a part.
func (w *worker) tokenize() *part {
	p := &part{worker: w, docs: slices.Clone(w.chunk.Docs), size: document.Edge{Data: len(w.chunk.Data), Surplus: w.chunk.Surplus}}
	p.frame = table.Compress(w.chunk.Data, &w.frame)
	text := w.chunk.Text
	w.splitter.Reset()
	for i := 0; i <= len(p.docs); i++ {
		end := len(text)
		if i < len(p.docs) {
			end = p.docs[i].Start.Byte
		}
		w.splitter.Split(text[:end], p.size.Byte, i == 0)
		p.advance(text, w.splitter.Tokens)
		p.size.Words = w.splitter.Words
		if i < len(p.docs) {
			p.docs[i].Start.Mark, p.docs[i].Start.Words = p.size.Mark, p.size.Words
			p.docStarts = append(p.docStarts, uint32(p.size.Token))
		}
	}
	for _, offset := range w.chunk.Fences {
		p.fences = append(p.fences, sort.Search(len(w.splitter.Tokens), func(i int) bool { return int(w.splitter.Tokens[i].End) > offset }))
	}
	w.chunk.Text = mem.Grow(text, ChunkSlack)
	w.identify(p, w.chunk.Text[:len(text)+ChunkSlack])
	return p
}

// advance extends the part to the end of tokens, leaving marks on the way.
func (p *part) advance(text []byte, tokens []token.Bounds) {
	for at := int(p.size.Token); at < len(tokens); at = int(p.size.Token) {
		if at%table.MarkInterval == 0 {
			p.marks = append(p.marks, p.size.Mark)
		}
		next := min(len(tokens), (at/table.MarkInterval+1)*table.MarkInterval)
		end := int(tokens[next-1].End)
		p.size.Mark = document.Mark{Token: document.Pos(next), Byte: end, Line: p.size.Line + token.LineBreaks(text[p.size.Byte:end])}
	}
}

// identify gives the part the ids of the splitter's tokens.
func (w *worker) identify(p *part, text []byte) {
	tokens, odd := w.splitter.Tokens, w.splitter.Odd
	if len(w.spare) < len(tokens) {
		w.slabSize = max(len(tokens), min(8*w.slabSize, maxSlab))
		w.spare = mem.Make[uint16](w.slabSize)
	}
	p.ids, w.spare = w.spare[:len(tokens)], w.spare[len(tokens):cap(w.spare)]
	for base := 0; base < len(tokens); base += probeBatch {
		batch := tokens[base:min(base+probeBatch, len(tokens))]
		ids := p.ids[base:][:len(batch)]
		w.lexicon.prepare(&w.probe, text, batch)
		for i := 0; ; i++ {
			stop := len(batch)
			if len(odd) > 0 {
				stop = min(stop, odd[0]-base)
			}
			i = w.lexicon.addGuessed(&w.probe, ids[:stop], i)
			if i == len(batch) {
				break
			}
			isOdd, k, word := i == stop, w.probe.keys[i], text[batch[i].Start:batch[i].End]
			if isOdd {
				odd = odd[1:]
			}
			if isOdd || len(word) > maxInline {
				k = w.lexicon.keyOf(word, isOdd)
			}
			id := w.lexicon.add(k, word, isOdd, 1, false)
			ids[i] = uint16(min(id, wideID))
			if id >= wideID {
				p.wide = append(p.wide, id)
			}
		}
	}
}

// parts is the text of a segment, for the layout to be built from.
type parts []*part

// Parts implements [wt.Text].
func (ps parts) Parts() int { return len(ps) }

// Part implements [wt.Text].
func (ps parts) Part(i int, buf []uint32) []uint32 {
	p, byID := ps[i], ps[i].worker.shared
	buf = slices.Grow(buf[:0], len(p.ids))[:len(p.ids)]
	wide := p.wide
	for j, id := range p.ids {
		if id == wideID {
			buf[j], wide = byID[wide[0]], wide[1:]
		} else {
			buf[j] = byID[id]
		}
	}
	return buf
}
