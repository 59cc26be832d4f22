package edit

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
)

// Remove takes out the named documents, and returns how many, folders aside.
func (e *Editor) Remove(ctx context.Context, names []string) (removed int, err error) {
	var r removal
	err = e.Read(func(c *corpus.Corpus) error {
		ranges, err := c.Select(ctx, names)
		if err != nil {
			return err
		}
		return c.Each(ctx, document.Distinct(ranges), func(d *document.Document) error {
			r.take(d)
			return nil
		})
	})
	return e.remove(r), err
}

// A removal is documents that are to be removed.
type removal struct {
	manifest.Census
	Gaps []manifest.Gap
}

// take adds a document that comes after the others, and has not been removed.
func (r *removal) take(d *document.Document) {
	r.Gaps = manifest.AppendGap(r.Gaps, manifest.Gap{Lo: d.Index, Hi: d.Index + 1, Start: d.Start, End: d.End})
	r.Count(d.Kind, d.Size())
}

// remove returns how many documents that takes out, folders aside.
func (e *Editor) remove(r removal) int {
	gaps := slices.Concat(e.Gaps, r.Gaps)
	slices.SortFunc(gaps, func(a, b manifest.Gap) int { return cmp.Compare(a.Lo, b.Lo) })
	e.Gaps, e.dirty = nil, e.dirty || len(r.Gaps) > 0
	for _, g := range gaps {
		e.Gaps = manifest.AppendGap(e.Gaps, g)
	}
	e.AddCensus(r.Census, -1)
	return r.Documents()
}
