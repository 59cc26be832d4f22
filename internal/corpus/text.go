package corpus

import (
	"slices"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// Around returns the nearest marks on either side of the byte at offset. Text can be decoded from
// one to the other. A mark that would lie outside the range from lo to hi is replaced by lo or hi.
func (c *Corpus) Around(offset int, lo, hi document.Mark) (before, after document.Mark) {
	p := c.first(func(p *Part) bool { return p.End.Byte > offset })
	before, after = p.segment().Around(offset - p.Start.Byte)
	before = p.Start.Mark.Add(before)
	if before.Token < lo.Token {
		before = lo
	}
	after = p.Start.Mark.Add(after)
	if after.Token > hi.Token {
		after = hi
	}
	return before, after
}

// AppendRange appends the text between two marks.
func (c *Corpus) AppendRange(dst []byte, lo, hi document.Mark) []byte {
	want := len(dst) + hi.Byte - lo.Byte
	dst = c.AppendText(segment.Text{Bytes: dst}, lo.Token, hi.Token, true).Bytes
	if len(dst) != want {
		panic(store.Damaged("the text is not of its stored length"))
	}
	return dst
}

// DataAt returns the data from offset up to the end of the frame that holds that offset. The caller
// must not change the bytes.
func (c *Corpus) DataAt(offset int) []byte {
	p := c.first(func(p *Part) bool { return p.End.Data > offset })
	return p.shelf().Data(offset - p.Start.Data)
}

// LineIn is [Walker.LineIn] for one token.
func (c *Corpus) LineIn(doc *document.Document, pos document.Pos) int {
	w := c.Walker()
	defer w.Release()
	return w.LineIn(doc, pos)
}

// LineStart returns the number of bytes of a document's text up to the end of its nth line break, counting from 1.
func (c *Corpus) LineStart(doc *document.Document, n int) int {
	n += doc.Start.Line
	p := c.first(func(p *Part) bool { return p.End.Line >= n })
	r := p.segment().Reader()
	defer r.Release()
	return p.Start.Byte + r.LineStart(n-p.Start.Line, doc.Start.Mark.Sub(p.Start.Mark), doc.End.Mark.Sub(p.Start.Mark)) - doc.Start.Byte
}

// Offset returns the number of bytes of text before the token at pos.
func (c *Corpus) Offset(pos document.Pos) int {
	p := c.PartAt(pos)
	r := p.segment().Reader()
	defer r.Release()
	return p.Start.Byte + r.Offset(p.local(pos))
}

// A Text is the decoded text of a run of tokens.
type Text = segment.Text

// AppendText is [Walker.AppendText] for one run of tokens.
func (c *Corpus) AppendText(dst Text, lo, hi document.Pos, gap bool) Text {
	w := c.Walker()
	defer w.Release()
	return w.AppendText(dst, lo, hi, gap)
}

// TokenAtByte returns the position of the token that holds the byte at an offset of a document's text. An
// implied space counts as part of the word before it.
func (c *Corpus) TokenAtByte(doc *document.Document, offset int) document.Pos {
	return (&byteFinder{corpus: c}).token(doc, offset)
}

// A byteFinder finds the tokens and the lines of bytes. It keeps the text between the last two marks that it needed.
type byteFinder struct {
	corpus        *Corpus
	before, after document.Mark
	text          Text
}

// decodeAround makes the finder's text hold a byte of a document, and returns the byte's offset there.
func (f *byteFinder) decodeAround(doc *document.Document, offset int) int {
	if offset += doc.Start.Byte; offset < f.before.Byte || offset >= f.after.Byte {
		f.before, f.after = f.corpus.Around(offset, doc.Start.Mark, doc.End.Mark)
		f.text = f.corpus.AppendText(Text{Bytes: f.text.Bytes[:0], Starts: append(f.text.Starts, 0)[:0]}, f.before.Token, f.after.Token, true)
	}
	return offset - f.before.Byte
}

func (f *byteFinder) token(doc *document.Document, offset int) document.Pos {
	at := f.decodeAround(doc, offset)
	later, _ := slices.BinarySearch(f.text.Starts, at+1)
	return f.before.Token + document.Pos(later-1)
}

// linesBefore returns how many line breaks a document has before the start of a line.
func (f *byteFinder) linesBefore(doc *document.Document, offset int) int {
	at := f.decodeAround(doc, offset)
	return f.before.Line - doc.Start.Line + token.LineBreaks(f.text.Bytes[:at])
}

// TextBetween returns the bytes of a document's text from one offset up to a greater one. It decodes them in *buf.
func (c *Corpus) TextBetween(buf *[]byte, doc *document.Document, from, to int) []byte {
	before, _ := c.Around(doc.Start.Byte+from, doc.Start.Mark, doc.End.Mark)
	_, after := c.Around(doc.Start.Byte+to-1, doc.Start.Mark, doc.End.Mark)
	*buf = c.AppendRange((*buf)[:0], before, after)
	return (*buf)[doc.Start.Byte+from-before.Byte:][:to-from]
}
