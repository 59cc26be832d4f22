package salvage

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// A wreck is a damaged archive, opened as a corpus. Each segment is read into memory and mended as
// far as it can be, so a caller should free the segments that it has passed with
// [corpus.Corpus.Unload].
type wreck struct {
	*corpus.Corpus
	// known are the documents whose names could be read, in order. The contents of some may still
	// be unreadable.
	known []document.Document
	// Incomplete says that the archive may have had other documents, or that some of the known
	// documents may have been removed.
	Incomplete bool

	endless map[document.Index]bool // the documents whose ends are lost
	tokens  *corpus.Remains
}

// openWreck opens an archive that may be damaged anywhere, and lists its documents.
func openWreck(ctx context.Context, path string) (*wreck, error) {
	f, remains, err := store.OpenDamaged(ctx, path)
	if err != nil {
		return nil, err
	}
	w := &wreck{Incomplete: remains.Incomplete, endless: map[document.Index]bool{}}
	var m manifest.State
	set := store.NewSet(path, f)
	if remains.Manifest != nil && !survives(set, func() { m = manifest.Decode(f.Version(), remains.Manifest) }) {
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
	w.tokens = w.Remains()
	for i := 0; i < len(w.Parts) && ctx.Err() == nil; i++ {
		w.list(i)
	}
	// If the manifest of a change is lost, the only sign that a document was replaced is a later
	// document of the same name. Keep the last file of each name.
	last := map[string]document.Index{}
	for i, d := range w.known {
		if !d.IsRecord() || i == 0 || d.Source != w.known[i-1].Source {
			last[d.File()] = d.Index
		}
	}
	w.known = slices.DeleteFunc(w.known, func(d document.Document) bool { return d.Index < last[d.File()] && !d.ByID })
	return w, nil
}

// survives runs read inside the set's guard, and reports whether it ended without an error.
func survives(set *store.Set, read func()) bool {
	return set.Guard(func() error { read(); return nil }) == nil
}

// list adds to w.known the documents that start in part i, as far as they can be read.
func (w *wreck) list(i int) {
	p := &w.Parts[i]
	if p.Docs == 0 {
		return
	}
	defer p.Unload()
	if !survives(w.Set, func() { p.Check() }) {
		w.Incomplete = true
		return
	}
	for doc, _ := w.All().DocumentsFrom(p.FirstDoc); doc < p.EndDoc; doc, _ = w.All().DocumentsFrom(doc + 1) {
		if !survives(w.Set, func() { w.known = p.AppendDocuments(w.known, doc, doc+1) }) {
			w.Incomplete = true
			if int(doc-p.FirstDoc) > w.Size() {
				return // the part claims more documents than the file can hold
			}
		} else if doc == p.EndDoc-1 {
			w.findEnd(&w.known[len(w.known)-1], i)
		}
	}
}

// findEnd sets the end of the last document that starts in part i. If that end is lost, the document gets all the
// parts that are known to hold nothing else.
func (w *wreck) findEnd(d *document.Document, i int) {
	w.endless[d.Index] = !survives(w.Set, func() { d.End = w.LastEnd(i) })
	for ; w.endless[d.Index] && i+1 < len(w.Parts) && w.Parts[i].Continues && w.Parts[i+1].Docs == 0; i++ {
		d.End = w.Parts[i+1].End
	}
}

// whole reports whether the end of doc is known. A document whose end is lost must not be read.
func (w *wreck) whole(doc document.Document) bool { return !w.endless[doc.Index] }

// InRanges is like [corpus.Corpus.InRanges], but yields only the known documents. Each batch has
// the documents of one part.
func (w *wreck) InRanges(_ context.Context, ranges []document.Range) iter.Seq2[[]document.Document, error] {
	from := func(doc document.Index) int {
		return sort.Search(len(w.known), func(i int) bool { return w.known[i].Index >= doc })
	}
	return func(yield func([]document.Document, error) bool) {
		for _, r := range ranges {
			for lo, hi := from(r.Lo), from(r.Hi); lo < hi; {
				end := min(hi, from(w.Parts[w.PartOfDoc(w.known[lo].Index)].EndDoc))
				w.Unload(w.known[lo])
				if !yield(w.known[lo:end], nil) {
					return
				}
				lo = end
			}
		}
	}
}
