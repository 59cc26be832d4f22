package corpus

import (
	"context"
	"io"
	"iter"

	"github.com/wtc/wtc/internal/document"
)

// Input returns doc for another archive to store, or this one again.
func (c *Corpus) Input(doc document.Document) document.Input {
	size := doc.End.Sub(doc.Start)
	return document.Input{Meta: doc.Meta, Size: size.Stored(), Body: &document.SplitBody{
		Text: io.NewSectionReader(c.textOf(doc), 0, int64(size.Byte)), Data: io.NewSectionReader(c.dataOf(doc), 0, int64(size.Data)), FileSize: doc.Size(),
	}}
}

// Inputs yields the documents from index lo on that have not been removed, for storing
// again. It frees each segment that it has passed.
func (c *Corpus) Inputs(ctx context.Context, lo int) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for batch, err := range c.InSpans(ctx, []document.Span{{Lo: lo, Hi: c.docs}}) {
			if err != nil {
				yield(document.Input{}, err)
				return
			}
			for _, d := range batch {
				if c.Unload(d); !yield(c.Input(d), nil) {
					return
				}
			}
		}
	}
}
