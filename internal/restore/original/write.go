package original

import (
	"bytes"
	"cmp"
	"context"
	"io"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
)

// WriteFiles writes the original files of docs to w, one after another.
func WriteFiles(ctx context.Context, c *corpus.Corpus, w io.Writer, docs []document.Document, threads int) (err error) {
	for len(docs) > 0 && err == nil {
		if n := recordRun(docs); n > 0 {
			err, docs = writeRecords(ctx, c, w, docs[:n], threads), docs[n:]
			continue
		}
		// Adjacent documents whose files are in UTF-8, with or without a byte-order mark, are
		// decoded as one run of text.
		n, run := 0, &markWriter{w: w, at: docs[0].Start.Byte}
		for ; n < len(docs) && (n == 0 || docs[n].Start == docs[n-1].End); n++ {
			if onlyMarked(c, docs[n]) {
				run.marks = append(run.marks, docs[n].Start.Byte)
			} else if !docs[n].Plain() {
				break
			}
		}
		if n == 0 {
			err, n = WriteFile(ctx, c, w, docs[0], 0, docs[0].Size(), threads), 1
		} else {
			lo, hi := docs[0].Start.Mark, docs[n-1].End.Mark
			err = writeText(ctx, c, run, lo, hi, lo.Byte, hi.Byte, threads)
		}
		docs = docs[n:]
	}
	return err
}

// onlyMarked reports whether doc's file is just a byte-order mark followed by the document's text,
// and that text is not empty.
func onlyMarked(c *corpus.Corpus, doc document.Document) bool {
	var recipe [len(charset.MarkRecipe)]byte
	size := doc.End.Sub(doc.Start)
	if doc.Kind != document.TextFile || doc.IsRecord() || size.Data != len(recipe) || size.Surplus != len(charset.Mark) || size.Byte == 0 {
		return false
	}
	_, err := Data(c, doc).ReadAt(recipe[:], 0) // on an error the caller takes the general path, which reports it
	return err == nil && string(recipe[:]) == charset.MarkRecipe
}

// A markWriter passes text on to w, and inserts a byte-order mark at each of the given offsets.
type markWriter struct {
	w     io.Writer
	at    int   // the offset in the corpus's text of the next byte to be written
	marks []int // the offsets that are still to get a byte-order mark, ascending
}

func (m *markWriter) Write(text []byte) (n int, err error) {
	for ; len(m.marks) > 0 && m.marks[0] < m.at+len(text) && err == nil; m.marks = m.marks[1:] {
		_, err = m.w.Write(text[n : m.marks[0]-m.at])
		if err == nil {
			_, err = io.WriteString(m.w, charset.Mark)
		}
		n = m.marks[0] - m.at
	}
	if err == nil {
		_, err = m.w.Write(text[n:])
	}
	m.at += len(text)
	return len(text), err
}

// WriteFile writes the bytes of doc's original file from offset from up to offset to.
func WriteFile(ctx context.Context, c *corpus.Corpus, w io.Writer, doc document.Document, from, to, threads int) error {
	switch {
	case doc.Plain():
		return writeText(ctx, c, w, doc.Start.Mark, doc.End.Mark, doc.Start.Byte+from, doc.Start.Byte+to, threads)
	case from == 0 && to == doc.Size() && onlyMarked(c, doc):
		return WriteFiles(ctx, c, w, []document.Document{doc}, threads)
	case doc.IsRecord() && from < to:
		return writeRecordRange(c, w, doc, from, to)
	default:
		return Open(c, doc).write(ctx, w, from, to)
	}
}

// WriteFromText writes the original file of a text document that has data, given the document's text. It serves where
// damage keeps the corpus from decoding that text in the usual way.
func WriteFromText(ctx context.Context, c *corpus.Corpus, w io.Writer, doc document.Document, text []byte) error {
	o := &File{Document: doc, corpus: c, text: bytes.NewReader(text)}
	return o.write(ctx, w, 0, doc.Size())
}

// write writes the file's bytes from offset from up to offset to. A record is written in one call, or not at all.
func (o *File) write(ctx context.Context, w io.Writer, from, to int) error {
	step := streamStep
	if o.IsRecord() {
		if err := o.load(); err != nil { // which checks the size
			return err
		}
		step = o.Size()
	}
	buf, _ := buffers.Get().(*[]byte)
	defer buffers.Put(buf)
	for ; from < to; from += len(*buf) {
		n := min(to-from, step)
		*buf = mem.Grow((*buf)[:0], n)[:n]
		_, err := o.ReadAt(*buf, int64(from))
		err = cmp.Or(err, ctx.Err())
		if err == nil {
			_, err = w.Write(*buf)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
