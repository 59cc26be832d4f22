package corpus

import (
	"sort"

	"github.com/wtc/wtc/internal/document"
)

// PartOfDoc returns the index of the part in which a document starts.
func (c *Corpus) PartOfDoc(doc int) int {
	return sort.Search(len(c.Parts), func(i int) bool { return c.Parts[i].EndDoc > doc })
}

// Documents returns the documents from lo up to hi, removed or not.
func (c *Corpus) Documents(lo, hi int) []document.Document {
	docs := make([]document.Document, 0, hi-lo)
	for len(docs) < hi-lo {
		i := c.PartOfDoc(lo + len(docs))
		p := &c.Parts[i]
		if docs = p.AppendDocuments(docs, lo+len(docs), min(hi, p.EndDoc)); hi >= p.EndDoc {
			docs[len(docs)-1].End = c.LastEnd(i)
		}
	}
	return docs
}

// AppendDocuments appends some of the documents that start in the part, as if none
// went on in the next.
func (p *Part) AppendDocuments(dst []document.Document, lo, hi int) []document.Document {
	// Each ends where the next starts, so read one more.
	own := p.shelf().AppendDocs(nil, lo-p.FirstDoc, min(hi+1, p.EndDoc)-p.FirstDoc)
	for i, d := range own[:hi-lo] {
		doc := document.Document{Meta: d.Meta, Index: lo + i, Start: p.Start.Add(d.Start), End: p.End}
		if i+1 < len(own) {
			doc.End = p.Start.Add(own[i+1].Start)
		}
		if !document.Ascend(p.Start, doc.Start, doc.End, p.End) {
			panic(p.file.Name(ErrDisagrees))
		}
		dst = append(dst, doc)
	}
	return dst
}

// LastEnd returns the end of the last document that starts in part i.
func (c *Corpus) LastEnd(i int) document.Edge {
	for ; c.Parts[i].Continues; i++ {
		if next := &c.Parts[i+1]; next.Docs > 0 {
			return next.AppendDocuments(nil, next.FirstDoc, next.FirstDoc+1)[0].Start
		}
	}
	return c.Parts[i].End
}

// DocumentAt returns the index of the document that holds the token at pos.
func (c *Corpus) DocumentAt(pos int) int {
	doc, _, _ := c.PartAt(pos).documentAt(pos)
	return doc
}

// DocumentRange returns the tokens of the document that holds the one at pos.
func (c *Corpus) DocumentRange(pos int) (lo, hi int) {
	p := c.PartAt(pos)
	doc, lo, hi := p.documentAt(pos)
	lo, hi = p.Start.Token+lo, p.Start.Token+hi
	if doc >= p.FirstDoc && (hi < p.End.Token || !p.Continues) {
		return lo, hi
	}
	d := c.Documents(doc, doc+1)[0] // it may go on in another segment
	return d.Start.Token, d.End.Token
}

// Document returns the document that holds the token at pos.
func (c *Corpus) Document(pos int) document.Document {
	i := c.DocumentAt(pos)
	return c.Documents(i, i+1)[0]
}

// documentAt returns the index of the document that holds the part's token at
// pos, and the range of that document's tokens within the part's segment.
func (p *Part) documentAt(pos int) (doc, lo, hi int) {
	r := p.segment().Reader()
	defer r.Release()
	index, lo, hi := r.Docs.Find(pos - p.Start.Token)
	return p.FirstDoc + index, lo, hi
}
