package corpus

import (
	"context"
	"fmt"
	"io/fs"
	"iter"
	"path"
	"path/filepath"
	"strings"
)

// Name returns the name of the document at a path: the path cleaned, with
// slashes, and with no volume and no leading "/" or "../". It is empty for a
// folder such as ".", which adds nothing to the names inside it.
func Name(p string) string {
	return path.Clean("/" + filepath.ToSlash(p[len(filepath.VolumeName(p)):]))[1:]
}

// Parent returns the name of the folder that a name is in, which is empty at the top.
func Parent(name string) string { return name[:max(0, strings.LastIndexByte(name, '/'))] }

// Batches yields the named documents, or with no names all that have not been removed,
// some at a time. See [Selection] for what names stand for.
func (c *Corpus) Batches(ctx context.Context, names ...string) iter.Seq2[[]Document, error] {
	if len(names) == 0 {
		return c.batchesFrom(ctx, 0)
	}
	return func(yield func([]Document, error) bool) {
		s := NewSelection(names)
		for batch, err := range c.batchesFrom(ctx, 0) {
			if err != nil {
				yield(nil, err)
				return
			}
			s.Offer(batch)
		}
		yield(s.Documents())
	}
}

func (c *Corpus) batchesFrom(ctx context.Context, next int) iter.Seq2[[]Document, error] {
	return func(yield func([]Document, error) bool) {
		for at := next; ; {
			var batch []Document
			err := c.Guard(func() error {
				batch, at = c.Batch(at)
				return ctx.Err()
			})
			if err == nil && len(batch) == 0 || !yield(batch, err) || err != nil {
				return
			}
		}
	}
}

// A Selection collects the documents that some names stand for: the one of each name,
// and all in the folder of that name.
type Selection struct {
	names []string
	found map[string][]Document
}

// NewSelection returns a selection that has been offered nothing.
func NewSelection(names []string) Selection {
	s := Selection{names, make(map[string][]Document, len(names))}
	for _, name := range names {
		s.found[Name(name)] = nil
	}
	return s
}

// Offer keeps those of docs that are wanted.
func (s Selection) Offer(docs []Document) {
	for _, d := range docs {
		for name := d.Name; ; name = Parent(name) {
			if own, wanted := s.found[name]; wanted {
				s.found[name] = append(own, d)
			}
			if name == "" {
				break
			}
		}
	}
}

// Documents returns what was kept, in the order of the names. One that stands for
// nothing is an error, which wraps [fs.ErrNotExist].
func (s Selection) Documents() (docs []Document, _ error) {
	for _, name := range s.names {
		own := s.found[Name(name)]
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
