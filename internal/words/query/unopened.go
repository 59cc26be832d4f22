package query

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/compressed"
)

// Unopened returns the compressed files and containers that a corpus holds as they are, so that no search sees
// their text. It goes by names, and reads nothing unless the corpus has a binary file.
func Unopened(ctx context.Context, c *corpus.Corpus) ([]corpus.Binary, error) {
	return c.Binaries(ctx, compressed.IsName)
}

// UnopenedNotice returns a line for the user on some of the documents of [Unopened], or "" if there are none.
func UnopenedNotice(docs []corpus.Binary) string {
	if len(docs) == 0 {
		return ""
	}
	var names units.Sample
	for i := range docs {
		names.Add(docs[i].Name)
	}
	message := fmt.Sprintf("the text in compressed, tar and zip files that were stored unopened is not searched: %v; build again with %v, or remove them and add them with it (%v them first if the originals are gone)",
		&names, advice.Unpack, advice.Extract)
	if i := slices.IndexFunc(docs, func(d corpus.Binary) bool { return compressed.Stem(d.Name) == d.Name }); i >= 0 {
		message += fmt.Sprintf("; %s must first be unpacked, as only a name that ends in a suffix such as .gz or .zip is opened", docs[i].Name)
	}
	return message
}
