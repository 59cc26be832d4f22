package original

import (
	"context"
	"crypto/sha256"
	"io"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// WriteWhole writes all the original bytes of a file.
func WriteWhole(ctx context.Context, c *corpus.Corpus, w io.Writer, f *document.File) error {
	if len(f.Ranges) > 1 || f.IsRecord() {
		return WriteRanges(ctx, c, w, f.Ranges, func([]document.Document) error { return nil })
	}
	return c.Each(ctx, f.Ranges, func(d *document.Document) error {
		return WriteFile(ctx, c, w, *d, 0, d.Size(), parallel.Threads(0))
	})
}

// A Digest tells files apart by their contents.
type Digest [sha256.Size]byte

// DigestOf returns the digest of a file's original bytes.
func DigestOf(ctx context.Context, c *corpus.Corpus, f *document.File) (Digest, error) {
	hash := sha256.New()
	err := WriteWhole(ctx, c, hash, f)
	return Digest(hash.Sum(nil)), err
}
