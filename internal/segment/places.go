package segment

import (
	"sort"

	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// startFor returns the place at or before pos from which to decode: last, which is the previous
// answer, if that is near, and otherwise the nearest stored mark.
func (r *Reader) startFor(pos int, last document.Mark) document.Mark {
	if since := pos - int(last.Token); since >= 0 && since < table.MarkInterval/16 {
		return last
	}
	mark := r.marks.At(r.marks.LastBefore(pos))
	if mark.Token < last.Token && int(last.Token) <= pos {
		return last
	}
	return mark
}

// Offset returns the number of the segment's bytes before the token at pos.
func (r *Reader) Offset(pos int) int {
	from := r.startFor(pos, r.offset)
	r.offset = document.Mark{Token: document.Pos(pos), Byte: from.Byte + len(r.text(int(from.Token), pos))}
	// No word starts with a space, so a space at the start of a word's text is an implied one.
	if r.text(pos, pos+1)[0] == ' ' && r.isWord(pos) {
		return r.offset.Byte + 1
	}
	return r.offset.Byte
}

// Line returns the number of the segment's line breaks before the token at pos. The caller supplies
// known, a place at or before pos, from which Line counts unless it has a nearer place.
func (r *Reader) Line(pos int, known document.Mark) int {
	if known.Token >= 0 && (known.Token > r.line.Token || int(r.line.Token) > pos) {
		r.line = known
	}
	from := r.startFor(pos, r.line)
	r.line = document.Mark{Token: document.Pos(pos), Line: r.lineFrom(from, pos)}
	return r.line.Line
}

// lineFrom returns the number of line breaks before pos. It counts them from an earlier place, or back from the next
// mark if that is nearer, and so more likely in the same page.
func (r *Reader) lineFrom(from document.Mark, pos int) int {
	if since := pos - int(from.Token); since > table.MarkInterval/8 {
		if next := r.marks.At(r.marks.LastBefore(pos) + 1); int(next.Token)-pos < since {
			return next.Line - r.decoder.LineBreaks(pos, int(next.Token))
		}
	}
	return from.Line + r.decoder.LineBreaks(int(from.Token), pos)
}

// LineStart returns the number of the segment's bytes up to the end of its nth line break, counting from 1. That
// line break is in the document from lo up to hi, which may reach beyond the segment. No other document is read,
// since a CR that ends one document and an LF that starts the next would be taken for one line break.
func (r *Reader) LineStart(n int, lo, hi document.Mark) int {
	i := sort.Search(r.marks.Len(), func(i int) bool { return r.marks.At(i).Line >= n })
	from := r.marks.At(i - 1)
	if from.Token < lo.Token {
		from = lo
	}
	text, at := r.text(int(from.Token), int(min(r.marks.At(i).Token, hi.Token))), 0
	for range n - from.Line {
		_, next := token.NextLine(text[at:])
		at += next
	}
	return from.Byte + at
}

// Around returns the stored marks on either side of the byte at offset.
func (s *Segment) Around(offset int) (before, after document.Mark) {
	i := sort.Search(s.marks.Len(), func(i int) bool { return s.marks.At(i).Byte > offset })
	return s.marks.At(i - 1), s.marks.At(i)
}
