package edit

import (
	"context"
	"io"
	"iter"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/original"
)

// inputOf returns a stored document as an input, so that it can be stored again in this archive or
// in another.
func inputOf(c *corpus.Corpus, doc document.Document) document.Input {
	size := doc.End.Sub(doc.Start)
	return document.Input{Meta: doc.Meta, Size: size.Stored(), Body: &document.SplitBody{
		Text: io.NewSectionReader(original.Text(c, doc), 0, int64(size.Byte)), Data: io.NewSectionReader(original.Data(c, doc), 0, int64(size.Data)), FileSize: doc.Size(),
	}}
}

// Inputs yields the documents from index lo on that have not been removed, as inputs for storing
// again. It unloads each segment once it has passed it, so nothing else may be reading c.
func Inputs(ctx context.Context, c *corpus.Corpus, lo document.Index) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for batch, err := range c.InRanges(ctx, []document.Range{{Lo: lo, Hi: c.Indexes()}}) {
			if err != nil {
				yield(document.Input{}, err)
				return
			}
			for _, d := range batch {
				c.Unload(d)
				if !yield(inputOf(c, d), nil) {
					return
				}
			}
		}
	}
}
