package linesearch

import (
	"bytes"
	"cmp"
	"context"
	"iter"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// A Binary says what becomes of a document that has a NUL, or that the archive does not hold as text.
//
// What ripgrep prints of such a file depends on how it reads the file: in buffers, each of which it tests for
// a NUL, or as a whole, of which it tests the start and the lines that it would print. A search here
// does the same.
type Binary uint8

// The ways.
const (
	TextOnly    Binary = iota // a NUL is like any other character, and a document that is not text is left out
	AsText                    // every document is searched as it is
	StopAtNUL                 // the search of a document ends at a NUL
	NoteNUL                   // the search goes on, and a NUL ends a line
	NoteInWhole               // the search goes on, in the document as a whole
)

// bufferSize is that of ripgrep.
const bufferSize = 64 << 10

// readsWhole reports whether a binary document is read from its start, and not searched by the plans.
func (b Binary) readsWhole(doc *document.Document) bool {
	return b > AsText || b == AsText && doc.Kind == document.BinaryFile
}

// Files yields the documents that a search of the target covers.
func (t Target) Files(ctx context.Context) iter.Seq2[*document.Document, error] {
	return func(yield func(*document.Document, error) bool) {
		for batch, err := range t.Selection.Batches(ctx) {
			if err != nil {
				yield(nil, err)
				return
			}
			for i := range batch {
				doc := &batch[i]
				searched := doc.Kind == document.TextFile || doc.Kind == document.BinaryFile && t.Binary != TextOnly
				if searched && !yield(doc, nil) {
					return
				}
			}
		}
	}
}

// survivesNUL notes the file's first NUL if text, which starts at an offset, has it. It reports whether the
// search goes on.
func (r *reporter) survivesNUL(text []byte, offset int) bool {
	if at := bytes.IndexByte(text, 0); at >= 0 && r.file.NUL < 0 && r.Binary != AsText {
		r.file.NUL = offset + at
	}
	return r.file.NUL < 0 || r.Binary != StopAtNUL
}

// readWhole searches the current file from its start.
func (r *reporter) readWhole() {
	from := original.Text(r.corpus, *r.file.Document)
	if r.file.Kind == document.BinaryFile {
		from = original.Data(r.corpus, *r.file.Document)
	}
	size, p := r.file.Searched, passage{doc: r.file.Document, number: 1}
	r.findsNULs = r.Binary == NoteInWhole || r.Matcher.SpansLines()
	if r.finder.matcher == nil {
		r.finder = r.newHitFinder()
	}
	finder := &r.finder
	var buf []byte // from p.offset on
	for room := bufferSize; p.offset < size && !r.done && r.err == nil; {
		at, read := len(buf), p.offset+len(buf)
		if at == room {
			room *= 3
		}
		n := room - at
		if read == 0 && !r.findsNULs {
			n = len("\ufeff") // ripgrep first looks for a byte-order mark
		}
		n = min(n, size-read)
		buf = mem.Grow(buf, n)[:at+n]
		_, err := from.ReadAt(buf[at:], int64(read))
		r.err = cmp.Or(err, r.ctx.Err())
		if (read == 0 || !r.findsNULs) && !r.survivesNUL(buf[at:], read) || r.err != nil {
			r.file.Searched = p.offset
			return
		} else if r.Binary == NoteNUL && !r.findsNULs {
			copy(buf[at:], bytes.ReplaceAll(buf[at:], []byte{0}, []byte{'\n'}))
		}
		if last := bytes.LastIndexByte(buf[at:], '\n'); read+n == size {
			p.text = buf
		} else if last >= 0 && !r.Matcher.SpansLines() {
			p.text = buf[:at+last+1]
		} else {
			continue
		}
		for part := range r.selectedParts(p) {
			finder.hits = finder.hits[:0]
			if r.err = cmp.Or(r.err, r.corpus.Guard(func() error { r.findHits(finder, &part); return nil })); r.err == nil {
				r.passage(&part)
			}
		}
		p.number, p.offset = p.number+bytes.Count(p.text, []byte{'\n'}), p.offset+len(p.text)
		buf = buf[:copy(buf, buf[len(p.text):])]
	}
	if r.findsNULs && r.file.NUL >= 0 {
		r.file.Searched = min(r.file.Searched, r.file.NUL)
	}
}
