package corpus

import (
	"slices"
	"sync/atomic"
	"weak"

	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/logtime"
	"github.com/wtc/wtc/internal/text/token"
)

// A Part is a segment's place in the corpus. A caller needs parts only to work with symbols, since
// each segment has its own vocabulary and numbers its symbols differently. The methods of a part
// take and give the corpus's positions, so no caller has to know where a segment starts.
type Part struct {
	Start, End       document.Edge
	FirstDoc, EndDoc document.Index // the documents that start in the part
	manifest.Row
	Rule token.Rule // under which the part's text was stored
	file *store.File
	// lentName returns the name of a document that is stored with none.
	lentName func() string
	// The segment's tables, and the whole segment, are each loaded when first used. The segment is held
	// weakly, so that a pass over a large archive does not pile up the nodes of every tree. It stays for as
	// long as it is in use, since its pool of readers keeps it alive until the pool has been idle through
	// two garbage collections.
	shelved atomic.Pointer[table.Shelf]
	loaded  atomic.Pointer[weak.Pointer[segment.Segment]]
}

// ErrDisagrees is the error for a segment that does not match what the manifest says of it.
const ErrDisagrees = store.Damaged("a segment disagrees with the manifest")

// shelf returns the tables of the part's segment.
func (p *Part) shelf() *table.Shelf {
	if p.shelved.Load() == nil {
		shelf := table.NewShelf(p.file.Extent(p.Location))
		if shelf.Shape() != p.Shape {
			panic(p.file.Name(ErrDisagrees))
		}
		p.shelved.CompareAndSwap(nil, shelf)
	}
	return p.shelved.Load()
}

// segment returns the part's segment, loading it if need be. It panics if the segment is damaged.
func (p *Part) segment() *segment.Segment {
	before := p.loaded.Load()
	if before != nil {
		if s := before.Value(); s != nil {
			return s
		}
	}
	s, err := segment.Load(p.shelf())
	if err != nil {
		panic(p.file.Name(err))
	}
	if s.Len() != p.Len() {
		panic(p.file.Name(ErrDisagrees))
	}
	if !p.loaded.CompareAndSwap(before, new(weak.Make(s))) {
		return p.segment() // so that threads which load a segment at once come to share one
	}
	return s
}

// Check panics unless the part's table of documents can be opened.
func (p *Part) Check() { p.shelf() }

// Unload frees what has been loaded of the part. No goroutine may be reading the part.
func (p *Part) Unload() {
	p.shelved.Store(nil)
	p.loaded.Store(nil)
}

// local turns a position of the corpus into one of the part's segment, and global does the reverse.
func (p *Part) local(pos document.Pos) int  { return int(pos - p.Start.Token) }
func (p *Part) global(pos int) document.Pos { return p.Start.Token + document.Pos(pos) }

// Len returns the number of the part's tokens.
func (p *Part) Len() int { return p.local(p.End.Token) }

// Holds reports whether the token at pos is one of the part's.
func (p *Part) Holds(pos document.Pos) bool { return p.Start.Token <= pos && pos < p.End.Token }

// Vocabulary returns the distinct tokens that the part's symbols stand for.
func (p *Part) Vocabulary() *vocab.Vocabulary { return p.segment().Vocab }

// Controls returns the symbols of the separators that hold a NUL, an escape or a lone CR, ascending.
func (p *Part) Controls() []int { return p.segment().Controls() }

// HasLoneCR reports whether the part has a CR that no LF follows.
func (p *Part) HasLoneCR() bool {
	r := p.Reader()
	defer r.Release()
	return slices.ContainsFunc(p.Controls(), func(symbol int) bool { return token.LoneCRs(r.Entries().Entry(symbol).Text) > 0 })
}

// Codeword returns the bytes that a symbol is coded as.
func (p *Part) Codeword(symbol int) []byte { return p.segment().Code.Append(nil, symbol) }

// Sizes returns the bytes that the sections of the part's segment take.
func (p *Part) Sizes() segment.Sizes { return p.segment().Sizes() }

// AddCounts adds to counts, which is indexed by symbol, how often each symbol occurs from
// position lo up to hi.
func (p *Part) AddCounts(counts []uint32, lo, hi document.Pos) {
	p.segment().AddCounts(counts, p.local(lo), p.local(hi))
}

// A Reader reads the symbols of one part. It is not safe for concurrent use.
type Reader struct {
	part    *Part
	segment *segment.Reader
}

// Reader returns a reader of the part, which should be given back with [Reader.Release].
func (p *Part) Reader() Reader { return Reader{p, p.segment().Reader()} }

// Release gives the reader's buffers back for reuse.
func (r Reader) Release() { r.segment.Release() }

// Entries returns a reader of the part's vocabulary.
func (r Reader) Entries() *vocab.Reader { return r.segment.Entries }

// Symbols returns the symbols from position lo up to hi. They are valid until the next use of r.
func (r Reader) Symbols(lo, hi document.Pos) []uint32 {
	return r.segment.Symbols(r.part.local(lo), r.part.local(hi))
}

// AppendText appends the text of the tokens from lo up to hi, without any implied space before the first.
func (r Reader) AppendText(dst []byte, lo, hi document.Pos) []byte {
	return r.segment.AppendText(Text{Bytes: dst}, r.part.local(lo), r.part.local(hi), false).Bytes
}

// Pass walks from pos toward limit until it has met n tokens of a kind. The limit may lie on either
// side of pos, and the token there is not looked at. Pass returns the position of the last such
// token that it met, if any, and how many it met.
func (r Reader) Pass(kind token.Kind, n int, pos, limit document.Pos) (last document.Pos, found int) {
	inSegment, found := r.segment.Pass(kind, n, r.part.local(pos), r.part.local(limit))
	return r.part.global(inSegment), found
}

// DocumentRange returns the tokens of the document that holds the token at pos, as far as they lie in the part.
func (r Reader) DocumentRange(pos document.Pos) (lo, hi document.Pos) {
	_, start, end := r.segment.Docs.Find(r.part.local(pos))
	return r.part.global(start), r.part.global(end)
}

// DocumentEnd returns the second result of [Reader.DocumentRange].
func (r Reader) DocumentEnd(pos document.Pos) document.Pos {
	_, end := r.DocumentRange(pos)
	return end
}

// Times returns the stretches of the part's logs, with the corpus's offsets.
func (p *Part) Times() []logtime.Stretch {
	stretches := p.shelf().Times()
	for i := range stretches {
		stretches[i] = stretches[i].Moved(p.Start.Byte)
	}
	return stretches
}
