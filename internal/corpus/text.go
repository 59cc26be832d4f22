package corpus

import (
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// Around returns the nearest places on either side of the byte at offset from
// which text can be decoded, within the text from lo to hi.
func (c *Corpus) Around(offset int, lo, hi document.Mark) (before, after document.Mark) {
	p := c.first(func(p *Part) bool { return p.End.Byte > offset })
	before, after = p.Segment().Around(offset - p.Start.Byte)
	if before = p.Start.Mark.Add(before); before.Token < lo.Token {
		before = lo
	}
	if after = p.Start.Mark.Add(after); after.Token > hi.Token {
		after = hi
	}
	return before, after
}

// AppendRange appends the text between two marks.
func (c *Corpus) AppendRange(dst []byte, lo, hi document.Mark) []byte {
	want := len(dst) + hi.Byte - lo.Byte
	if dst = c.AppendText(segment.Text{Bytes: dst}, lo.Token, hi.Token, true).Bytes; len(dst) != want {
		panic(store.Damaged("the text is not of its stored length"))
	}
	return dst
}

// DataAt returns some of the data from an offset on. It must not be changed.
func (c *Corpus) DataAt(offset int) []byte {
	p := c.first(func(p *Part) bool { return p.End.Data > offset })
	return p.shelf().Data(offset - p.Start.Data)
}
