package corpus

import (
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// Remains reads the tokens that damage has left of a corpus, most cheaply in ascending order. It holds one
// segment in memory, and is not safe for concurrent use.
type Remains struct {
	corpus  *Corpus
	part    *Part
	segment *segment.Remains // nil if nothing is left of the part
}

// Remains returns a reader of what is left of the corpus.
func (c *Corpus) Remains() *Remains { return &Remains{corpus: c, part: &Part{}} }

// Token returns the token at pos. If that is lost, the entry has no text, and lineBreaks is the number of line
// breaks that the token is known to have had.
func (r *Remains) Token(pos document.Pos) (e vocab.Entry, lineBreaks int) {
	if !r.part.Holds(pos) {
		r.part, r.segment = r.corpus.PartAt(pos), nil
		store.Survives(func() { r.segment = segment.LoadRemains(r.part.shelf()) })
	}
	if r.segment == nil {
		return e, 0
	}
	e = r.segment.Token(r.part.local(pos))
	if e.Text == nil {
		lineBreaks = r.segment.LineBreaks(r.part.local(pos))
	}
	return e, lineBreaks
}
