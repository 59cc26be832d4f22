package original

import (
	"context"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// Verify checks every byte that the archive's state depends on, checks that every document can be
// restored, and compares the documents with the manifest's census.
func Verify(ctx context.Context, c *corpus.Corpus, threads int) error {
	if err := c.VerifySegments(ctx, threads); err != nil {
		return err
	}
	var census manifest.Census
	for batch, err := range c.Batches(ctx) {
		if err == nil {
			err = verifyConverted(ctx, c, batch, threads)
		}
		if err != nil {
			return err
		}
		for _, d := range batch {
			census.Count(&d.Meta, d.Size())
		}
	}
	if !c.Has(store.Origins) {
		census.Versions = c.Versions
	}
	return c.Guard(func() error {
		if census != c.Census {
			return store.Damaged("the documents disagree with the manifest")
		}
		return nil
	})
}

// verifyConverted restores, and discards, those documents that are made of both text and data.
func verifyConverted(ctx context.Context, c *corpus.Corpus, docs []document.Document, threads int) error {
	records := slices.DeleteFunc(slices.Clone(docs), func(d document.Document) bool { return !d.IsRecord() })
	if err := WriteFiles(ctx, c, io.Discard, records, threads); err != nil {
		return err
	}
	return parallel.For(ctx, threads, len(docs), func(t parallel.Task) error {
		if d := docs[t.Index]; !d.Plain() && d.Kind != document.BinaryFile && !d.IsRecord() {
			return WriteFile(ctx, c, io.Discard, d, 0, d.Size(), 1)
		}
		return nil
	})
}
