package corpus

import (
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A Walker reads a corpus at many places, in any of its parts. It holds on to the reader of the part that it
// read last, and that reader remembers where it is in each node and table. So a walker is quickest if the
// places ascend. It is not safe for concurrent use.
type Walker struct {
	corpus *Corpus
	reader Reader // its part is nil until the first read
}

// Walker returns a walker, which should be given back with [Walker.Release].
func (c *Corpus) Walker() Walker { return Walker{corpus: c} }

// Release gives the walker's buffers back for reuse. The walker may be used again.
func (w *Walker) Release() {
	if w.reader.part != nil {
		w.reader.Release()
		w.reader = Reader{}
	}
}

// At returns the part that holds the token at pos, and its reader. The reader is valid until the walker is next
// used, and must not be released.
func (w *Walker) At(pos document.Pos) (*Part, Reader) {
	if w.reader.part == nil || !w.reader.part.Holds(pos) {
		w.Release()
		w.reader = w.corpus.PartAt(pos).Reader()
	}
	return w.reader.part, w.reader
}

// Step returns the position of the nth word after pos, or before pos if n is negative, in a document whose
// tokens lie from lo up to hi. If the document has too few words on that side, Step returns the farthest word
// there, or pos if there is none.
func (w *Walker) Step(pos document.Pos, n int, lo, hi document.Pos) document.Pos {
	if n < 0 {
		return w.pass(token.Word, -n, pos-1, lo-1, pos)
	}
	return w.pass(token.Word, n, pos+1, hi, pos)
}

// Break walks from pos toward limit, and returns the position of the first separator that holds a
// line break, or limit if there is none. The limit may lie on either side of pos, and the token
// there is not looked at.
func (w *Walker) Break(pos, limit document.Pos) document.Pos {
	return w.pass(token.Break, 1, pos, limit, limit)
}

// pass is [Reader.Pass] across parts. It returns the position of the last token of the kind that it
// met, or fallback if it met none.
func (w *Walker) pass(kind token.Kind, n int, pos, limit, fallback document.Pos) document.Pos {
	reached := fallback
	for n > 0 && pos != limit {
		p, r := w.At(pos)
		end := min(max(limit, p.Start.Token-1), p.End.Token)
		if last, found := r.Pass(kind, n, pos, end); found > 0 {
			reached, n = last, n-found
		}
		pos = end
	}
	return reached
}

// LineIn returns the number of the line of doc, counting from 1, in which the token at pos starts.
func (w *Walker) LineIn(doc *document.Document, pos document.Pos) int {
	p, r := w.At(pos)
	return p.Start.Line + r.segment.Line(p.local(pos), doc.Start.Mark.Sub(p.Start.Mark)) - doc.Start.Line + 1
}

// AppendText appends the text of the tokens from lo up to hi. If gap is true, the text includes any
// implied space before the first token.
func (w *Walker) AppendText(dst Text, lo, hi document.Pos, gap bool) Text {
	for ; lo < hi; gap = true {
		p, r := w.At(lo)
		end := min(hi, p.End.Token)
		dst, lo = r.segment.AppendText(dst, p.local(lo), p.local(end), gap), end
	}
	return dst
}
