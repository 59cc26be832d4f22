package corpus

import (
	"sort"
	"time"

	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// PartOfDoc returns the index of the part in which a document starts.
func (c *Corpus) PartOfDoc(doc document.Index) int {
	return sort.Search(len(c.Parts), func(i int) bool { return c.Parts[i].EndDoc > doc })
}

// Documents returns the documents from index lo up to hi, removed or not.
func (c *Corpus) Documents(lo, hi document.Index) []document.Document {
	return c.AppendDocuments(make([]document.Document, 0, hi-lo), lo, hi)
}

// AppendDocuments appends the documents that [Corpus.Documents] returns.
func (c *Corpus) AppendDocuments(docs []document.Document, lo, hi document.Index) []document.Document {
	for lo < hi {
		i := c.PartOfDoc(lo)
		p := &c.Parts[i]
		docs = p.AppendDocuments(docs, lo, min(hi, p.EndDoc))
		if hi >= p.EndDoc {
			docs[len(docs)-1].End = c.LastEnd(i)
		}
		lo = p.EndDoc
	}
	return docs
}

// AppendDocuments appends the documents from index lo up to hi, which must all start in the part.
// If the part's last document continues in the next part, its End is given as the end of this part;
// [Corpus.LastEnd] returns the true end.
func (p *Part) AppendDocuments(dst []document.Document, lo, hi document.Index) []document.Document {
	// A document ends where the next document starts, so read one more.
	first, index := len(dst), lo
	p.shelf().EachDoc(int(lo-p.FirstDoc), int(min(hi+1, p.EndDoc)-p.FirstDoc), func(d *table.Doc) {
		start := p.Start.Add(d.Start)
		if index > lo {
			dst[len(dst)-1].End = start
		}
		if index < hi {
			if d.Unnamed = d.Name == ""; d.Unnamed {
				d.Name = p.lentName()
			}
			dst = append(dst, document.Document{Meta: d.Meta, Index: index, Start: start, End: p.End})
		}
		index++
	})
	if added := dst[first:]; len(added) > 0 && !p.encloses(added) {
		panic(p.file.Name(ErrDisagrees))
	}
	return dst
}

// encloses reports whether some adjacent documents lie within the part, each ending no earlier than it
// starts.
func (p *Part) encloses(docs []document.Document) bool {
	for i := range docs {
		if !docs[i].Start.NoLaterThan(&docs[i].End) {
			return false
		}
	}
	return p.Start.NoLaterThan(&docs[0].Start) && docs[len(docs)-1].End.NoLaterThan(&p.End)
}

// LastEnd returns the end of the last document that starts in part i.
func (c *Corpus) LastEnd(i int) document.Edge {
	for ; c.Parts[i].Continues; i++ {
		if i+1 == len(c.Parts) {
			panic(c.Parts[i].file.Name(store.Damaged("the segment in which a document ends is missing")))
		}
		if next := &c.Parts[i+1]; next.Docs > 0 {
			return next.AppendDocuments(nil, next.FirstDoc, next.FirstDoc+1)[0].Start
		}
	}
	return c.Parts[i].End
}

// DocumentAt returns the index of the document that holds the token at pos.
func (c *Corpus) DocumentAt(pos document.Pos) document.Index {
	doc, _, _ := c.PartAt(pos).documentAt(pos)
	return doc
}

// DocumentRange returns the range of positions of the document that holds the token at pos.
func (c *Corpus) DocumentRange(pos document.Pos) (lo, hi document.Pos) {
	p := c.PartAt(pos)
	doc, lo, hi := p.documentAt(pos)
	if doc >= p.FirstDoc && (hi < p.End.Token || !p.Continues) {
		return lo, hi
	}
	d := c.Documents(doc, doc+1)[0] // the document may span several segments
	return d.Start.Token, d.End.Token
}

// Document returns the document that holds the token at pos.
func (c *Corpus) Document(pos document.Pos) document.Document {
	i := c.DocumentAt(pos)
	return c.Documents(i, i+1)[0]
}

// documentAt returns the index of the document that holds the part's token at pos, and the range
// of that document's tokens that lie in the part.
func (p *Part) documentAt(pos document.Pos) (doc document.Index, lo, hi document.Pos) {
	r := p.segment().Reader()
	defer r.Release()
	inPart, start, end := r.Docs.Find(p.local(pos))
	return p.FirstDoc + document.Index(inPart), p.global(start), p.global(end)
}

// Origin returns where a document came from.
func (c *Corpus) Origin(doc document.Index) (origin document.Origin, err error) {
	err = c.Guard(func() error {
		p := &c.Parts[c.PartOfDoc(doc)]
		origin = p.shelf().Origin(int(doc - p.FirstDoc))
		return nil
	})
	return origin, err
}

// PathOf returns the path of the archive that holds a document.
func (c *Corpus) PathOf(doc document.Index) string { return c.Parts[c.PartOfDoc(doc)].file.Path() }

// AppendBinaries appends the indexes of the binary files that start in the part. A binary file has data, so
// the search halves the range of documents, and skips any half that has no data.
func (p *Part) AppendBinaries(dst []document.Index) []document.Index {
	const few = 64
	var search func(lo, hi document.Index, dataFrom, dataTo int)
	search = func(lo, hi document.Index, dataFrom, dataTo int) {
		switch {
		case dataFrom == dataTo && hi < p.EndDoc: // the last document may have its data in the next part
		case hi-lo <= few:
			for _, d := range p.AppendDocuments(nil, lo, hi) {
				if d.Kind == document.BinaryFile {
					dst = append(dst, d.Index)
				}
			}
		default:
			mid := (lo + hi) / 2
			data := p.AppendDocuments(nil, mid, mid+1)[0].Start.Data
			search(lo, mid, dataFrom, data)
			search(mid, hi, data, dataTo)
		}
	}
	if p.FirstDoc < p.EndDoc {
		search(p.FirstDoc, p.EndDoc, p.Start.Data, p.End.Data)
	}
	return dst
}

// Written returns when a document was last written: its own time, or else that of its archive's file.
func (c *Corpus) Written(doc *document.Document) time.Time {
	if doc.ModTime.IsZero() {
		return c.Parts[c.PartOfDoc(doc.Index)].file.ModTime()
	}
	return doc.ModTime
}

// LastFile returns the documents of the last archive.
func (c *Corpus) LastFile() document.Range {
	docs := document.Range{Lo: c.docs, Hi: c.docs}
	for i := len(c.Parts) - 1; i >= 0 && c.Parts[i].file == c.Files[len(c.Files)-1]; i-- {
		docs.Lo = c.Parts[i].FirstDoc
	}
	return docs
}
