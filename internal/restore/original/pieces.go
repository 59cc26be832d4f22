package original

import (
	"io"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A pieceReader reads a document's text or data, which is decoded a piece at a time. It keeps the
// last piece that it decoded. It is an [io.ReaderAt] that is not safe for concurrent use.
type pieceReader struct {
	corpus     *corpus.Corpus
	start, end int
	isText     bool
	lo, hi     document.Mark // the edges of a text
	piece      []byte
	pieceAt    int
}

func (r *pieceReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for at := r.start + int(offset); n < len(p); at = r.start + int(offset) + n {
		if at < r.start || at >= r.end {
			return n, io.EOF
		}
		if at < r.pieceAt || at >= r.pieceAt+len(r.piece) {
			spare := r.piece[:0]
			r.piece = nil
			err := r.corpus.Guard(func() error {
				piece, pieceAt := r.decode(at, spare)
				if at < pieceAt || at >= pieceAt+len(piece) {
					return corpus.ErrDisagrees
				}
				r.piece, r.pieceAt = piece, pieceAt
				return nil
			})
			if err != nil {
				return n, err
			}
		}
		n += copy(p[n:], r.piece[at-r.pieceAt:min(len(r.piece), r.end-r.pieceAt)])
	}
	return n, nil
}

// decode returns the piece that holds the byte at an offset, and the offset at which the piece starts. It may reuse
// spare.
func (r *pieceReader) decode(offset int, spare []byte) ([]byte, int) {
	const short = 4 << 10 // a text of up to this size is one piece, which saves a search for the marks in it
	if !r.isText {
		return r.corpus.DataAt(offset), offset
	}
	lo, hi := r.lo, r.hi
	if r.end-r.start > short {
		lo, hi = r.corpus.Around(offset, lo, hi)
	}
	return r.corpus.AppendRange(spare, lo, hi), lo.Byte
}

// Text returns a reader of a document's text, which is not safe for concurrent use.
func Text(c *corpus.Corpus, doc document.Document) io.ReaderAt {
	return &pieceReader{corpus: c, start: doc.Start.Byte, end: doc.End.Byte, isText: true, lo: doc.Start.Mark, hi: doc.End.Mark}
}

// Data is like [Text] for a document's data.
func Data(c *corpus.Corpus, doc document.Document) io.ReaderAt {
	return &pieceReader{corpus: c, start: doc.Start.Data, end: doc.End.Data}
}
