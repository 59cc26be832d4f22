package corpus

import "github.com/wtc/wtc/internal/segment"

// A Document is one input file, and its place in the archive's text.
type Document struct {
	segment.Meta
	Start, End segment.Mark
}

// Documents returns the documents from lo up to hi.
func (c *Corpus) Documents(lo, hi int) []Document {
	// Each ends where the next starts, so read one more.
	docs := make([]Document, 0, hi-lo+1)
	var own []segment.Doc
	for at, end := lo, min(hi+1, c.Docs); at < end; at += len(own) {
		p := c.first(func(p *Part) bool { return p.endDoc > at })
		own = p.Segment().AppendDocs(own[:0], at-p.firstDoc, min(end, p.endDoc)-p.firstDoc)
		for _, d := range own {
			start := p.Start.Add(d.Start)
			if len(docs) > 0 {
				docs[len(docs)-1].End = start
			}
			docs = append(docs, Document{d.Meta, start, c.End})
		}
	}
	return docs[:hi-lo]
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
	if doc >= p.firstDoc && (hi < p.End.Token || hi == c.End.Token) {
		return lo, hi
	}
	d := c.Documents(doc, doc+1)[0] // it may go on in another segment
	return d.Start.Token, d.End.Token
}

// Document returns the document that holds the token at pos.
func (c *Corpus) Document(pos int) Document {
	i := c.DocumentAt(pos)
	return c.Documents(i, i+1)[0]
}

// documentAt returns the index of the document that holds the part's token at
// pos, and the range of that document's tokens within the part's segment.
func (p *Part) documentAt(pos int) (doc, lo, hi int) {
	r := p.Segment().Reader()
	defer r.Release()
	index, lo, hi := r.Docs.Find(pos - p.Start.Token)
	return p.firstDoc + index, lo, hi
}

// Line returns the number of line breaks before the token at pos.
func (c *Corpus) Line(pos int) int {
	r, start := c.readerAt(pos)
	defer r.Release()
	return start.Line + r.Line(pos-start.Token)
}

// LineStart returns the number of bytes up to the end of line break n, from 1.
func (c *Corpus) LineStart(n int) int {
	p := c.first(func(p *Part) bool { return p.End.Line >= n })
	r := p.Segment().Reader()
	defer r.Release()
	return p.Start.Byte + r.LineStart(n-p.Start.Line)
}

// Offset returns the number of bytes before the token at pos.
func (c *Corpus) Offset(pos int) int {
	r, start := c.readerAt(pos)
	defer r.Release()
	return start.Byte + r.Offset(pos-start.Token)
}
