package corpus

import (
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/document"
)

// An Outline is what ranking needs of a document: its index, its tokens from Lo up to Hi,
// and how many of those are words.
type Outline struct {
	Index  document.Index
	Lo, Hi document.Pos
	Words  int
}

// An Outliner finds the outlines of documents, most cheaply in ascending order. It decodes no
// names, unless a document spans several segments. It is not safe for concurrent use.
type Outliner struct {
	corpus *Corpus
	part   *Part
	docs   table.DocCursor
}

// Outliner returns a new outliner of the corpus.
func (c *Corpus) Outliner() Outliner { return Outliner{corpus: c, part: &Part{}} }

// Find returns the outline of the document that holds the token at pos.
func (o *Outliner) Find(pos document.Pos) Outline {
	if !o.part.Holds(pos) {
		o.enter(o.corpus.PartAt(pos))
	}
	return o.outline(o.docs.Find(o.part.local(pos)))
}

// At returns the outline of the document at an index.
func (o *Outliner) At(index document.Index) Outline {
	if index < o.part.FirstDoc || index >= o.part.EndDoc {
		o.enter(&o.corpus.Parts[o.corpus.PartOfDoc(index)])
	}
	inPart := int(index - o.part.FirstDoc)
	lo, hi := o.docs.At(inPart)
	return o.outline(inPart, lo, hi)
}

func (o *Outliner) enter(p *Part) { o.docs, o.part = p.segment().DocCursor(), p }

func (o *Outliner) outline(inPart, lo, hi int) Outline {
	p, index := o.part, o.part.FirstDoc+document.Index(inPart)
	if inPart < 0 || p.Continues && index == p.EndDoc-1 {
		d := o.corpus.Documents(index, index+1)[0]
		return Outline{index, d.Start.Token, d.End.Token, d.End.Words - d.Start.Words}
	}
	return Outline{index, p.global(lo), p.global(hi), o.docs.Words()}
}
