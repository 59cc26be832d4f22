package query

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/ingest"
	"github.com/wtc/wtc/internal/units"
)

// Unopened returns the compressed files and containers that a corpus holds as they are, so that no search sees
// their text. It goes by names, and reads nothing unless the corpus has a binary file.
func Unopened(ctx context.Context, c *corpus.Corpus) (found []document.Document, err error) {
	// Decoding a few documents in between costs less than a new start in the table.
	const near = 16
	left := c.Docs[document.BinaryFile]
	for i := 0; i < len(c.Parts) && left > 0 && err == nil; i++ {
		var ranges []document.Range
		err = c.Guard(func() error {
			for _, index := range c.Parts[i].AppendBinaries(nil) {
				r := document.Range{Lo: index, Hi: index + 1}
				if n := len(ranges); n > 0 && index-ranges[n-1].Hi < near {
					r.Lo = ranges[n-1].Hi
				}
				ranges = document.Extend(ranges, r)
			}
			return ctx.Err()
		})
		if err != nil {
			break
		}
		err = c.Each(ctx, ranges, func(d *document.Document) error {
			if d.Kind == document.BinaryFile {
				left--
				if ingest.NamesCompressedFile(d.Name) {
					found = append(found, *d)
				}
			}
			return nil
		})
	}
	return found, err
}

// UnopenedNotice returns a line for the user on some of the documents of [Unopened], or "" if there are none.
func UnopenedNotice(docs []document.Document) string {
	if len(docs) == 0 {
		return ""
	}
	var names units.Sample
	for i := range docs {
		names.Add(docs[i].Name)
	}
	message := fmt.Sprintf("the text in compressed files and containers that were stored unopened is not searched: %v; build again with %v, or remove them and add them with it (%v them first if the originals are gone)",
		&names, advice.Unpack, advice.Extract)
	if i := slices.IndexFunc(docs, func(d document.Document) bool { return ingest.Stem(d.Name) == d.Name }); i >= 0 {
		message += fmt.Sprintf("; %s must first be unpacked, as only a name that ends in a suffix such as .gz or .zip is opened", docs[i].Name)
	}
	return message
}
