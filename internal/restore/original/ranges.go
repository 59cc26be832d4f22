package original

import (
	"context"
	"io"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A batch is some adjacent documents. If they are all short records, it also has their lines.
type batch struct {
	document.Range
	docs   []document.Document
	joined bool
	lines  []byte
}

// WriteRanges is [WriteFiles] for the documents of some ranges that have not been removed. It shows each batch
// of them to vet first, and stops at the first error.
//
// A short record takes as long to look up as to decode. So each thread does both for a batch of its own.
func WriteRanges(ctx context.Context, c *corpus.Corpus, w io.Writer, ranges []document.Range, vet func([]document.Document) error) error {
	const short = 4 << 20 // the most text and data that a batch holds in memory
	var left document.Range
	prepare := func(b *batch) (parallel.Step, error) {
		for b.Range = c.FirstBatch(left); b.Lo == b.Hi; b.Range = c.FirstBatch(left) {
			if len(ranges) == 0 {
				return parallel.End, nil
			}
			left, ranges = ranges[0], ranges[1:]
		}
		left.Lo = b.Hi
		return parallel.Heavy, nil
	}
	work := func(_ context.Context, b *batch) error {
		err := c.Guard(func() error {
			b.docs = c.AppendDocuments(b.docs[:0], b.Lo, b.Hi)
			return nil
		})
		b.joined = err == nil && recordRun(b.docs) == len(b.docs) && b.docs[len(b.docs)-1].End.Stored()-b.docs[0].Start.Stored() <= short
		if b.joined {
			b.lines, err = joinRecords(c, b.lines, b.docs)
		}
		return err
	}
	pipeline := parallel.NewPipeline(ctx, prepare, work)
	defer pipeline.Close()
	for {
		b, err := pipeline.Next()
		if b == nil {
			return err
		}
		err = vet(b.docs)
		if err == nil && b.joined {
			_, err = w.Write(b.lines)
		} else if err == nil {
			err = WriteFiles(ctx, c, w, b.docs, parallel.Threads(0))
		}
		if err != nil {
			return err
		}
	}
}
