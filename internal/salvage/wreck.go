// Package salvage makes what it can of a damaged archive.
package salvage

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
)

// A Wreck is what can be made of a damaged archive. Its segments are mended as far as
// they can be, in memory, so [corpus.Corpus.Unload] should be called on the way.
type Wreck struct {
	*corpus.Corpus
	// Known are the documents whose names are, in order. Some may not be readable.
	Known []document.Document
	// Incomplete says that there may have been others, or that some may have been removed.
	Incomplete bool

	endless map[document.Index]bool // the documents whose ends are lost
}

// Open opens an archive that may be damaged anywhere.
func Open(ctx context.Context, path string) (*Wreck, error) {
	f, remains, err := store.OpenDamaged(path)
	if err != nil {
		return nil, err
	}
	w := &Wreck{Incomplete: remains.Incomplete, endless: map[document.Index]bool{}}
	var m manifest.State
	set := store.NewSet(path, f)
	if remains.Manifest != nil && !survives(set, func() { m = manifest.Decode(remains.Manifest) }) {
		w.Incomplete = true
	}
	for _, loc := range remains.Later {
		if !survives(set, func() {
			m.Rows = append(m.Rows, manifest.Row{Location: loc, Shape: table.NewShelf(f.Extent(loc)).Shape()})
		}) {
			w.Incomplete = true
			break
		}
	}
	w.Corpus, err = corpus.New(set, m)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(w.Parts) && ctx.Err() == nil; i++ {
		w.list(i)
	}
	// Without its manifest, a change shows only as later documents of the same names.
	last := map[string]document.Index{}
	for i, d := range w.Known {
		if !d.IsRecord() || i == 0 || d.Source != w.Known[i-1].Source {
			last[d.File()] = d.Index
		}
	}
	w.Known = slices.DeleteFunc(w.Known, func(d document.Document) bool { return d.Index < last[d.File()] && !d.ByID })
	return w, nil
}

func survives(set *store.Set, read func()) bool {
	return set.Guard(func() error { read(); return nil }) == nil
}

// list adds the documents that start in part i.
func (w *Wreck) list(i int) {
	p := &w.Parts[i]
	if p.Docs == 0 {
		return
	}
	defer p.Unload()
	if !survives(w.Set, func() { p.Check() }) {
		w.Incomplete = true
		return
	}
	for doc, _ := w.KeptDocs(p.FirstDoc); doc < p.EndDoc; doc, _ = w.KeptDocs(doc + 1) {
		if !survives(w.Set, func() { w.Known = p.AppendDocuments(w.Known, doc, doc+1) }) {
			w.Incomplete = true
			if int(doc-p.FirstDoc) > w.Size() {
				return // more than the file can hold
			}
		} else if doc == p.EndDoc-1 {
			w.endless[doc] = !survives(w.Set, func() { w.Known[len(w.Known)-1].End = w.LastEnd(i) })
		}
	}
}

// Whole reports whether it is known where doc ends. If not, it must not be read.
func (w *Wreck) Whole(doc document.Document) bool { return !w.endless[doc.Index] }

// InRanges is [corpus.Corpus.InRanges] for the known documents, a part's at a time.
func (w *Wreck) InRanges(_ context.Context, ranges []document.Range) iter.Seq2[[]document.Document, error] {
	from := func(doc document.Index) int {
		return sort.Search(len(w.Known), func(i int) bool { return w.Known[i].Index >= doc })
	}
	return func(yield func([]document.Document, error) bool) {
		for _, s := range ranges {
			for lo, hi := from(s.Lo), from(s.Hi); lo < hi; {
				end := min(hi, from(w.Parts[w.PartOfDoc(w.Known[lo].Index)].EndDoc))
				w.Unload(w.Known[lo])
				if !yield(w.Known[lo:end], nil) {
					return
				}
				lo = end
			}
		}
	}
}
