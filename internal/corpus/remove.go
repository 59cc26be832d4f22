package corpus

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/document"
)

// Remove takes out the named documents, and returns how many, folders aside.
func (e *Editor) Remove(ctx context.Context, names []string) (removed int, err error) {
	var r removal
	err = e.Read(func(c *Corpus) error {
		spans, err := c.Select(ctx, names)
		if err != nil {
			return err
		}
		return c.Each(ctx, document.Distinct(spans), func(d *document.Document) error {
			r.take(d)
			return nil
		})
	})
	return e.remove(r), err
}

// A removal is documents that are to be removed.
type removal struct {
	Census
	gaps []gap
}

// take adds a document that comes after the others, and has not been removed.
func (r *removal) take(d *document.Document) {
	r.gaps = appendGap(r.gaps, gap{d.Index, d.Index + 1, d.Start, d.End})
	r.count(d.Kind, d.Size())
}

// remove returns how many documents that takes out, folders aside.
func (e *Editor) remove(r removal) int {
	gaps := slices.Concat(e.gaps, r.gaps)
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.lo, b.lo) })
	e.gaps, e.dirty = nil, e.dirty || len(r.gaps) > 0
	for _, g := range gaps {
		e.gaps = appendGap(e.gaps, g)
	}
	e.addCensus(r.Census, -1)
	return r.Documents()
}
