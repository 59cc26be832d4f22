package wtc

import (
	"context"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/segment"
)

// Cat writes the original bytes of the named documents to w, or with no names
// those of all. Names are as for [Archive.Documents].
func (a *Archive) Cat(ctx context.Context, w io.Writer, names ...string) error {
	c, threads := a.corpus, parallel.Threads(0)
	if len(names) == 0 {
		return c.WriteRange(ctx, w, segment.Mark{}, c.End, threads)
	}
	docs, err := a.named(ctx, names)
	for ; err == nil && len(docs) > 0; docs = docs[1:] {
		start := docs[0].Start
		for len(docs) > 1 && docs[1].Start == docs[0].End {
			docs = docs[1:]
		}
		err = c.WriteRange(ctx, w, start, docs[0].End, threads)
	}
	return err
}

// A Range is a part of a document: its lines or its bytes from Start up to End,
// counting from 0. It is cut short where the document ends.
type Range struct {
	Start, End int64
	Lines      bool
}

// CatRange is like [Archive.Cat] for a range of each document. It decodes little
// else, wherever the range lies.
func (a *Archive) CatRange(ctx context.Context, w io.Writer, r Range, names ...string) error {
	if r.Start < 0 || r.End < r.Start {
		return fmt.Errorf("the range from %d to %d is %w; it must ascend from 0 or more", r.Start, r.End, ErrOutOfRange)
	}
	for batch, err := range a.batches(ctx, names) {
		for ; err == nil && len(batch) > 0; batch = batch[1:] {
			var from, to int
			doc := batch[0]
			if from, to, err = a.offsets(doc, r); err == nil {
				err = a.corpus.WriteBytes(ctx, w, doc.Start, doc.End, from, to, parallel.Threads(0))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// offsets returns where a range of doc lies in the archive's text.
func (a *Archive) offsets(doc corpus.Document, r Range) (from, to int, err error) {
	size := doc.End.Sub(doc.Start)
	offset := func(n int64) int {
		switch {
		case !r.Lines || n == 0:
			return doc.Start.Byte + int(min(n, int64(size.Byte)))
		case n > int64(size.Line):
			return doc.End.Byte
		default:
			return a.corpus.LineStart(doc.Start.Line + int(n))
		}
	}
	err = a.corpus.Guard(func() error {
		from, to = offset(r.Start), offset(r.End)
		return nil
	})
	return from, to, err
}
