package wtc

import (
	"context"
	"fmt"
	"io/fs"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/ingest"
)

// A Document is a file in an archive.
type Document struct {
	Name    string
	Size    int64
	Mode    fs.FileMode
	ModTime time.Time // zero for one that was read from a stream
	// Its tokens are the Tokens positions from First on.
	First, Tokens int64
}

// Documents yields the named documents, or with no names all of them in order.
// A folder's name stands for all the documents in it. A name that stands for
// none is an error, which wraps [fs.ErrNotExist] and comes before any document.
func (a *Archive) Documents(ctx context.Context, names ...string) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for batch, err := range a.batches(ctx, names) {
			if err != nil {
				yield(Document{}, err)
				return
			}
			for _, d := range batch {
				size := d.End.Sub(d.Start)
				if !yield(Document{d.Name, int64(size.Byte), d.Mode, d.ModTime, int64(d.Start.Token) + 1, int64(size.Token)}, nil) {
					return
				}
			}
		}
	}
}

// batches is [Archive.Documents], some at a time.
func (a *Archive) batches(ctx context.Context, names []string) iter.Seq2[[]corpus.Document, error] {
	const batchSize = 1024
	return func(yield func([]corpus.Document, error) bool) {
		if len(names) > 0 {
			yield(a.named(ctx, names))
			return
		}
		for lo := 0; lo < a.corpus.Docs; lo += batchSize {
			var batch []corpus.Document
			err := a.corpus.Guard(func() error {
				batch = a.corpus.Documents(lo, min(lo+batchSize, a.corpus.Docs))
				return ctx.Err()
			})
			if !yield(batch, err) || err != nil {
				return
			}
		}
	}
}

// named returns the documents that names stand for, in the order of the names.
func (a *Archive) named(ctx context.Context, names []string) ([]corpus.Document, error) {
	found := make(map[string][]corpus.Document, len(names))
	for _, name := range names {
		found[ingest.Name(name)] = nil
	}
	for batch, err := range a.batches(ctx, nil) {
		if err != nil {
			return nil, err
		}
		for _, d := range batch {
			for name := d.Name; ; name = name[:max(0, strings.LastIndexByte(name, '/'))] {
				if docs, wanted := found[name]; wanted {
					found[name] = append(docs, d)
				}
				if name == "" {
					break
				}
			}
		}
	}
	var docs []corpus.Document
	for _, name := range names {
		own := found[ingest.Name(name)]
		if len(own) == 0 || name == "" {
			return nil, noDocumentError(name)
		}
		docs = append(docs, own...)
	}
	return docs, nil
}

type noDocumentError string

func (name noDocumentError) Error() string {
	return fmt.Sprintf("the archive has no document named %q; wtc ls lists them", string(name))
}

func (noDocumentError) Unwrap() error { return fs.ErrNotExist }

// sortByName returns all documents in the order of their names.
func (a *Archive) sortByName() ([]corpus.Document, error) {
	var docs []corpus.Document
	for batch, err := range a.batches(context.Background(), nil) {
		if err != nil {
			return nil, err
		}
		docs = append(docs, batch...)
	}
	slices.SortFunc(docs, func(a, b corpus.Document) int { return strings.Compare(a.Name, b.Name) })
	return docs, nil
}
