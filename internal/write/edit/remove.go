package edit

import (
	"cmp"
	"context"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/text/document"
)

// Remove takes out the documents of some ascending ranges, and returns how many it removed, not counting
// folders.
func (e *Editor) Remove(ctx context.Context, ranges []document.Range) (removed int, err error) {
	var r removal
	err = e.Read(func(c *corpus.Corpus) error {
		return c.Each(ctx, ranges, func(d *document.Document) error {
			r.take(d)
			if d.Kind != document.Folder {
				e.act(Action{Kind: Remove, Name: d.Name})
			}
			return nil
		})
	})
	return e.remove(r), err
}

// Indexes returns the number of documents of any kind, removed or not.
func (e *Editor) Indexes() (n document.Index) {
	for _, r := range e.Rows {
		n += document.Index(r.Docs)
	}
	return n
}

// A removal is a set of documents that are to be removed: their census, and the gaps that they will
// leave.
type removal struct {
	manifest.Census
	gaps []manifest.Gap
	seam document.Index // no gap runs across this index, since documents may yet be put in there
}

// take adds a document to the removal. The document must come after those already taken, and must
// not have been removed before.
func (r *removal) take(d *document.Document) {
	gap := manifest.Gap{Lo: d.Index, Hi: d.Index + 1, Start: d.Start, End: d.End}
	if d.Index == r.seam {
		r.gaps = append(r.gaps, gap)
	} else {
		r.gaps = manifest.AppendGap(r.gaps, gap)
	}
	r.Count(&d.Meta, d.Size())
}

// remove applies a removal to the editor's state, and returns how many documents it removed, not
// counting folders.
func (e *Editor) remove(r removal) int {
	gaps := slices.Concat(e.Gaps, r.gaps)
	slices.SortFunc(gaps, func(a, b manifest.Gap) int { return cmp.Compare(a.Lo, b.Lo) })
	e.Gaps, e.dirty = nil, e.dirty || len(r.gaps) > 0
	for _, g := range gaps {
		e.Gaps = manifest.AppendGap(e.Gaps, g)
	}
	e.AddCensus(r.Census, -1)
	return r.Documents()
}
