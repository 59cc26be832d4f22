package corpus

import (
	"context"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/store"
)

// Verify checks every byte that the archive's state depends on, and restores every
// document.
func (c *Corpus) Verify(ctx context.Context, threads int) error {
	err := parallel.For(ctx, threads, len(c.Files)+len(c.Parts), func(t parallel.Task) error {
		return c.Guard(func() error {
			if t.Index < len(c.Files) {
				c.Files[t.Index].VerifyFrame()
				return nil
			}
			p := &c.Parts[t.Index-len(c.Files)]
			return p.file.Name(p.Segment().Verify(ctx, p.Shape))
		})
	})
	if err != nil {
		return err
	}
	var census manifest.Census
	for batch, err := range c.Batches(ctx) {
		if err == nil {
			err = c.verifyRecipes(ctx, batch, threads)
		}
		if err != nil {
			return err
		}
		for _, d := range batch {
			census.Count(d.Kind, d.Size())
		}
	}
	return c.Guard(func() error {
		if census != c.Census {
			return store.Damaged("the documents disagree with the manifest")
		}
		return nil
	})
}

func (c *Corpus) verifyRecipes(ctx context.Context, docs []document.Document, threads int) error {
	records := slices.DeleteFunc(slices.Clone(docs), func(d document.Document) bool { return !d.IsRecord() })
	if err := c.WriteFiles(ctx, io.Discard, records, threads); err != nil {
		return err
	}
	return parallel.For(ctx, threads, len(docs), func(t parallel.Task) error {
		if d := docs[t.Index]; !d.Plain() && d.Kind != document.BinaryFile && !d.IsRecord() {
			return c.WriteFile(ctx, io.Discard, d, 0, d.Size(), 1)
		}
		return nil
	})
}
