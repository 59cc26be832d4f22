package elements

import (
	"math"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// An excerpt is the text between two marks of a corpus.
type excerpt struct {
	from, to document.Mark
	corpus.Text
}

// Place takes the next tag of a document whose text is without its markup. The tag stands where the text has
// its bytes from start up to end. A word that a tag cuts lies outside the element.
func (p *Pairer) Place(doc *document.Document, start, end int, closing bool) {
	g := tag{closing: closing}
	g.start, g.keep = p.tokenAt(doc, start)
	g.end, g.skip = p.tokenAt(doc, end)
	if g.skip == 0 {
		g.end, g.skip = g.end-1, math.MaxInt
	}
	p.take(g)
}

// tokenAt returns the token that holds the byte at an offset of a document, and the byte's offset in the
// token. An implied space gives the start of the next word.
func (p *Pairer) tokenAt(doc *document.Document, offset int) (pos document.Pos, inset int) {
	e := &p.near
	offset += doc.Start.Byte
	if offset >= doc.End.Byte {
		return doc.End.Token, 0
	} else if offset < e.from.Byte || offset >= e.to.Byte {
		e.from, e.to = p.Corpus.Around(offset, doc.Start.Mark, doc.End.Mark)
		e.Text = p.Corpus.AppendText(corpus.Text{Bytes: e.Bytes[:0], Starts: append(e.Starts, 0)[:0]}, e.from.Token, e.to.Token, true)
	}
	offset -= e.from.Byte
	later, _ := slices.BinarySearch(e.Starts, offset+1)
	pos = e.from.Token + document.Pos(later)
	if later == 0 || e.Bytes[offset] == ' ' && p.Corpus.Token(pos-1).Kind == token.Word {
		return pos, 0
	}
	return pos - 1, offset - e.Starts[later-1]
}
