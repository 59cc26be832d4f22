package segment

import (
	"math"
	"slices"

	"github.com/wtc/wtc/internal/token"
)

// A Chunk is a run of text for one thread to tokenize. Text before the start of
// its first document continues the chunk before, from [token.LastWordEnd].
type Chunk struct {
	Text []byte
	// Docs are the documents that start in Text. Only Start.Byte is set of each Start.
	Docs []Doc
}

// wideID stands for an id that does not fit 16 bits. The common tokens are met
// early, so most ids fit, and a segment's ids take half the memory.
const wideID = math.MaxUint16

// A part is a tokenized chunk. Its marks count from its own start.
type part struct {
	worker *worker
	ids    []uint16 // in the worker's lexicon
	wide   []uint32 // the ids that stand as wideID in ids
	docs   []Doc
	marks  []Mark
	size   Mark
}

// A worker tokenizes chunks with a lexicon of its own.
type worker struct {
	chunk    Chunk
	splitter token.Splitter
	lexicon  *lexicon
	// shared maps the lexicon's ids to the segment's, and in the end to symbols.
	shared []uint32
}

// tokenize turns the worker's chunk into a part.
func (w *worker) tokenize() *part {
	p := &part{worker: w, docs: slices.Clone(w.chunk.Docs)}
	text := w.chunk.Text
	w.splitter.Reset()
	for i := 0; i <= len(p.docs); i++ {
		end := len(text)
		if i < len(p.docs) {
			end = p.docs[i].Start.Byte
		}
		w.splitter.Split(text[:end], p.size.Byte, i == 0)
		p.advance(text, w.splitter.Tokens)
		if i < len(p.docs) {
			p.docs[i].Start = p.size
		}
	}
	w.chunk.Text = slices.Grow(text, maxInline+1)
	w.identify(p, w.chunk.Text[:len(text)+maxInline+1])
	return p
}

// advance extends the part to the end of tokens, leaving marks on the way.
func (p *part) advance(text []byte, tokens []token.Span) {
	for p.size.Token < len(tokens) {
		if p.size.Token%markInterval == 0 {
			p.marks = append(p.marks, p.size)
		}
		next := min(len(tokens), (p.size.Token/markInterval+1)*markInterval)
		end := int(tokens[next-1].End)
		p.size = Mark{next, end, p.size.Line + token.LineBreaks(text[p.size.Byte:end])}
	}
}

// identify gives the part the ids of the splitter's tokens.
func (w *worker) identify(p *part, text []byte) {
	tokens, odd := w.splitter.Tokens, w.splitter.Odd
	p.ids = make([]uint16, len(tokens))
	for i := 0; i < len(tokens); i++ {
		stop := len(tokens)
		if len(odd) > 0 {
			stop = odd[0]
		}
		if i += w.lexicon.addKnown(p.ids[i:], text, tokens[i:stop]); i == len(tokens) {
			break
		}
		if i == stop {
			odd = odd[1:]
		}
		id := w.lexicon.add(text[tokens[i].Start:tokens[i].End], i == stop, 1, false)
		if p.ids[i] = uint16(min(id, wideID)); id >= wideID {
			p.wide = append(p.wide, id)
		}
	}
}

// parts is the text of a segment, for [wt.Build].
type parts []*part

// Parts implements [wt.Text].
func (ps parts) Parts() int { return len(ps) }

// Part implements [wt.Text].
func (ps parts) Part(i int, buf []uint32) []uint32 {
	p := ps[i]
	buf = slices.Grow(buf[:0], len(p.ids))[:len(p.ids)]
	symbols, wide := p.worker.shared, p.wide
	for j, id := range p.ids {
		if id == wideID {
			buf[j], wide = symbols[wide[0]], wide[1:]
		} else {
			buf[j] = symbols[id]
		}
	}
	return buf
}
