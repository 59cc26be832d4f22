package original

import (
	"bytes"
	"context"
	"errors"
	"math"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// CountLoneCRsToo takes two ascending numbers of lines of a document, counted from 0 by LFs alone. It returns the
// numbers that those lines' starts have where a lone CR also ends a line. It decodes the text up to the second line,
// unless the document's segments have no lone CR.
func CountLoneCRsToo(ctx context.Context, c *corpus.Corpus, doc document.Document, first, end int) (_, _ int, _ error) {
	if may, err := mayHaveLoneCRs(c, doc); err != nil || !may {
		return first, end, err
	}
	text := doc.TextOnly()
	counter := &loneCRCounter{wanted: []int{first, end}}
	if err := WriteFile(ctx, c, counter, text, 0, text.Size(), parallel.Threads(0)); err != nil && !errors.Is(err, errCounted) {
		return 0, 0, err
	}
	counter.note()
	counter.found = append(counter.found, math.MaxInt, math.MaxInt) // for lines that the text lacks
	return counter.found[0], counter.found[1], nil
}

// mayHaveLoneCRs reports whether any of a document's segments has a lone CR.
func mayHaveLoneCRs(c *corpus.Corpus, doc document.Document) (may bool, _ error) {
	err := c.Guard(func() error {
		for pos := doc.Start.Token; pos < doc.End.Token && !may; pos = c.PartAt(pos).End.Token {
			may = c.PartAt(pos).HasLoneCR()
		}
		return nil
	})
	return may, err
}

// LoneCRsShift reports whether the lines from first up to end, counted from 0, start or end elsewhere in a document
// if only LFs end lines.
func LoneCRsShift(ctx context.Context, c *corpus.Corpus, doc document.Document, first, end int) (bool, error) {
	past := doc.End.Line - doc.Start.Line + 1 // every number from here on stands for the document's end
	if end >= past {
		end = first
	}
	from, to, err := CountLoneCRsToo(ctx, c, doc, first, end)
	return err == nil && (min(from, past) != min(first, past) || min(to, past) != min(end, past)), err
}

var errCounted = errors.New("the lines have been found")

// A loneCRCounter is written a text, and counts its lines in both ways.
type loneCRCounter struct {
	wanted, found []int // numbers of lines, by LFs alone and by all line ends
	lfs, loneCRs  int
	afterCR       bool
}

// note records the start of the current line, if that line is wanted.
func (w *loneCRCounter) note() {
	for len(w.wanted) > 0 && w.wanted[0] == w.lfs {
		w.wanted, w.found = w.wanted[1:], append(w.found, w.lfs+w.loneCRs)
	}
}

func (w *loneCRCounter) Write(text []byte) (int, error) {
	for piece := range bytes.Lines(text) { // a line, or the part of one that this write has
		if w.note(); len(w.wanted) == 0 {
			return 0, errCounted
		}
		w.loneCRs += bytes.Count(piece, []byte("\r"))
		if bytes.HasSuffix(piece, []byte("\r\n")) || w.afterCR && piece[0] == '\n' {
			w.loneCRs--
		}
		last := piece[len(piece)-1]
		if w.afterCR = last == '\r'; last == '\n' {
			w.lfs++
		}
	}
	return len(text), nil
}
