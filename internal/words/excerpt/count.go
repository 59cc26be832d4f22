package excerpt

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// CountLines calls yield with each document in which [Lines] selects any line, and the number of those lines,
// until yield returns false. It ignores opts.Before and opts.After.
//
// Where matches start and end with whole words, it decodes no text. A match is then on a new line if a line
// break lies between it and the match before.
func CountLines(ctx context.Context, c *corpus.Corpus, queries []*query.Query, opts LineOptions, yield func(doc *document.Document, lines int) bool) error {
	if opts.Invert || opts.Accept != nil || queries[0].Searched(c).IsCut() || slices.ContainsFunc(queries, (*query.Query).CoversSeparators) {
		return countDecoded(ctx, c, queries, LineOptions{Max: opts.Max, Invert: opts.Invert, Accept: opts.Accept}, yield)
	}
	hits, closeAll := merge(ctx, c, queries)
	defer closeAll()
	w := c.Walker()
	defer w.Release()
	next, found, err := hits.take()
	for found {
		var doc document.Document
		lines := 0
		err = c.Guard(func() (err error) {
			doc = c.Document(next.First)
			// lineEnd is the line break after the last line that has been counted.
			for lineEnd := doc.Start.Token - 1; found && next.First < doc.End.Token; next, found, err = hits.take() {
				if next.Last < lineEnd || lines >= opts.Max && opts.Max > 0 {
					continue
				} else if next.First > lineEnd {
					lines, lineEnd = lines+1, w.Break(next.First+1, doc.End.Token)
				}
				if next.Last > lineEnd {
					lines -= w.LineIn(&doc, lineEnd)
					lines, lineEnd = lines+w.LineIn(&doc, next.Last), w.Break(next.Last+1, doc.End.Token)
				}
			}
			return err
		})
		if opts.Max > 0 {
			lines = min(lines, opts.Max)
		}
		if err != nil || !yield(&doc, lines) {
			break
		}
	}
	return err
}

// countDecoded is [CountLines] by decoding the lines.
func countDecoded(ctx context.Context, c *corpus.Corpus, queries []*query.Query, opts LineOptions, yield func(*document.Document, int) bool) error {
	var doc *document.Document
	lines, more := 0, true
	err := Lines(ctx, c, queries, opts, func(line *Line) bool {
		if lines > 0 && line.Doc.Index != doc.Index {
			more, lines = yield(doc, lines), 0
		}
		if !line.More { // a line with More comes again, and is counted then
			doc, lines = line.Doc, lines+1
		}
		return more
	})
	if err == nil && more && lines > 0 {
		yield(doc, lines)
	}
	return err
}
