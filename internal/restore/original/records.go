package original

import (
	"context"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/record"
)

// recordRun returns how many documents at the start of docs are records that lie next to one
// another in the archive.
func recordRun(docs []document.Document) (n int) {
	for n < len(docs) && docs[n].IsRecord() && (n == 0 || docs[n].Start == docs[n-1].End) {
		n++
	}
	return n
}

// writeRecords writes the lines of a run of adjacent records, with one call of w.Write for each
// record.
func writeRecords(ctx context.Context, c *corpus.Corpus, w io.Writer, docs []document.Document, threads int) error {
	const step = 64 << 10
	var steps [][]document.Document
	for n := 1; len(docs) > 0; n++ {
		if n == len(docs) || docs[n].End.Stored()-docs[0].Start.Stored() > step {
			steps, docs, n = append(steps, docs[:n]), docs[n:], 0
		}
	}
	return parallel.For(ctx, threads, len(steps), func(t parallel.Task) error {
		buf, _ := buffers.Get().(*[]byte)
		defer buffers.Put(buf)
		lines, err := joinRecords(c, *buf, steps[t.Index])
		*buf = lines
		if err != nil {
			return err
		}
		return t.InOrder(func() error {
			for _, d := range steps[t.Index] {
				if _, err := w.Write(lines[:d.Size()]); err != nil {
					return err
				}
				lines = lines[d.Size():]
			}
			return nil
		})
	})
}

// writeRecordRange writes the bytes of one record's line from offset from up to offset to. Records come by the million,
// and this takes a third less time than opening each.
func writeRecordRange(c *corpus.Corpus, w io.Writer, doc document.Document, from, to int) error {
	line, err := joinRecords(c, nil, []document.Document{doc})
	if err == nil {
		_, err = w.Write(line[from:to])
	}
	return err
}

const errRecord = store.Damaged("a record cannot be restored from its text and fields")

// joinRecords puts together the lines of a run of adjacent records, in buf if they fit.
func joinRecords(c *corpus.Corpus, buf []byte, docs []document.Document) (lines []byte, _ error) {
	start, end := docs[0].Start, docs[len(docs)-1].End
	text, _ := buffers.Get().(*[]byte)
	defer buffers.Put(text)
	err := c.Guard(func() error {
		*text = c.AppendRange((*text)[:0], start.Mark, end.Mark)
		data := dataBetween(c, start, end)
		lines = slices.Grow(buf[:0], (len(*text)+len(data))*9/8)
		for i := range docs {
			lo, hi := &docs[i].Start, &docs[i].End
			lines = record.Join(lines, (*text)[lo.Byte-start.Byte:hi.Byte-start.Byte], data[lo.Data-start.Data:hi.Data-start.Data])
			if len(lines) != hi.Original()-start.Original() {
				return errRecord
			}
		}
		return nil
	})
	return lines, err
}

// dataBetween returns a copy of the data that lies between two edges.
func dataBetween(c *corpus.Corpus, start, end document.Edge) (data []byte) {
	for at := start.Data; at < end.Data; at = start.Data + len(data) {
		piece := c.DataAt(at)
		data = append(data, piece[:min(len(piece), end.Data-at)]...)
	}
	return data
}

// Fields returns a record's JSON object without the member that holds its text. It returns nil if
// the document is not a record. It must be called inside the corpus's guard.
func Fields(c *corpus.Corpus, d document.Document) []byte {
	if !d.IsRecord() {
		return nil
	}
	return record.Fields(dataBetween(c, d.Start, d.End))
}

// RecordLine returns a record's line of JSON, in buf if it fits.
func RecordLine(c *corpus.Corpus, buf []byte, d *document.Document) ([]byte, error) {
	return joinRecords(c, buf, []document.Document{*d})
}
