package wtc

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/ingest"
	"github.com/wtc/wtc/internal/parallel"
)

// ExtractOptions are the settings of [Archive.Extract].
type ExtractOptions struct {
	// Names selects documents, as for [Archive.Documents]. The default is all.
	Names []string
	// Force allows replacing files.
	Force bool
}

// Extract restores documents as files under dir, which it makes if need be,
// with their permissions and times. It writes nothing outside dir. If a file
// exists and opts.Force is not set, it writes nothing at all, and the error
// wraps [io/fs.ErrExist].
func (a *Archive) Extract(ctx context.Context, dir string, opts ExtractOptions) (err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()

	if !opts.Force {
		for doc, err := range a.Documents(ctx, opts.Names...) {
			if err == nil {
				err = ingest.Vacant(root, doc.Name)
			}
			if err != nil {
				return err
			}
		}
	}
	for batch, err := range a.batches(ctx, opts.Names) {
		if err == nil {
			err = a.extractBatch(ctx, root, batch, opts.Force)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// extractBatch gives the threads a small document each, and then all of them
// each large one.
func (a *Archive) extractBatch(ctx context.Context, root *os.Root, docs []corpus.Document, force bool) error {
	const largeSize = 8 << 20
	restore := func(d corpus.Document, threads int) error {
		return ingest.Restore(root, d.Meta, force, func(w io.Writer) error {
			return a.corpus.WriteRange(ctx, w, d.Start, d.End, threads)
		})
	}
	var small, large []corpus.Document
	seen := make(map[string]bool, len(docs)) // names may overlap
	for _, d := range docs {
		switch {
		case seen[d.Name]:
		case d.End.Byte-d.Start.Byte < largeSize:
			small = append(small, d)
		default:
			large = append(large, d)
		}
		seen[d.Name] = true
	}
	threads := parallel.Threads(0)
	err := parallel.For(ctx, threads, len(small), func(t parallel.Task) error { return restore(small[t.Index], 1) })
	for ; err == nil && len(large) > 0; large = large[1:] {
		err = restore(large[0], threads)
	}
	return err
}
