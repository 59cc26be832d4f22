package edit

import (
	"context"
	"io"
	"iter"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// inputOf returns a stored document as an input, so that it can be stored again in this archive or
// in another.
func inputOf(c *corpus.Corpus, doc document.Document) (in document.Input, err error) {
	size := doc.End.Sub(doc.Start)
	in = document.Input{Meta: doc.Meta, Size: size.Stored(), Body: &document.SplitBody{
		Text: io.NewSectionReader(original.Text(c, doc), 0, int64(size.Byte)), Data: io.NewSectionReader(original.Data(c, doc), 0, int64(size.Data)), FileSize: doc.Size(),
	}}
	in.Origin, err = c.Origin(doc.Index)
	if err != nil || !doc.IsRecord() {
		return in, err
	}
	err = c.Guard(func() error {
		for pos := c.Fence(doc.Start.Token, doc.End.Token); pos < doc.End.Token; pos = c.Fence(pos+1, doc.End.Token) {
			in.Fences = append(in.Fences, c.Offset(pos)-doc.Start.Byte)
		}
		return nil
	})
	return in, err
}

// Inputs yields the documents from index lo on that have not been removed, as inputs for storing
// again. It unloads each segment once it has passed it, so nothing else may be reading c.
func Inputs(ctx context.Context, c *corpus.Corpus, lo document.Index) iter.Seq2[document.Input, error] {
	return inputsIn(ctx, c, []document.Range{{Lo: lo, Hi: c.Indexes()}})
}

// inputsIn is [Inputs] for the documents of some ranges, which must ascend.
func inputsIn(ctx context.Context, c *corpus.Corpus, ranges []document.Range) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for batch, err := range c.InRanges(ctx, ranges) {
			if err != nil {
				yield(document.Input{}, err)
				return
			}
			for _, d := range batch {
				c.Unload(d)
				if !yield(inputOf(c, d)) {
					return
				}
			}
		}
	}
}

// KeepingUnnamed yields the same inputs, but those that had no name of their own are stored with none again. Otherwise
// such a document keeps the name that it has taken.
func KeepingUnnamed(inputs iter.Seq2[document.Input, error]) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		inputs(func(in document.Input, err error) bool {
			if in.Unnamed {
				in.Name = ""
			}
			return yield(in, err)
		})
	}
}
