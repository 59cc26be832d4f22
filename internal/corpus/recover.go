package corpus

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// A Wreck is what can be made of a damaged archive. Its segments are mended as far as
// they can be, in memory, so [Corpus.Unload] should be called on the way.
type Wreck struct {
	*Corpus
	// Known are the documents whose names are, in order. Some may not be readable.
	Known []Document
	// Incomplete says that there may have been others, or that some may have been removed.
	Incomplete bool

	endless map[int]bool // the documents whose ends are lost
}

// OpenWreck opens an archive that may be damaged anywhere.
func OpenWreck(ctx context.Context, path string) (*Wreck, error) {
	f, remains, err := store.OpenDamaged(path)
	if err != nil {
		return nil, err
	}
	w := &Wreck{Incomplete: remains.Incomplete, endless: map[int]bool{}}
	var m manifest
	if remains.Manifest != nil && !survives(f, func() { m = decodeManifest(remains.Manifest) }) {
		w.Incomplete = true
	}
	for _, span := range remains.Later {
		if !survives(f, func() { m.rows = append(m.rows, row{span, segment.NewShelf(f.Extent(span)).Shape()}) }) {
			w.Incomplete = true
			break
		}
	}
	if w.Corpus, err = open(f, func() manifest { return m }); err != nil {
		return nil, err
	}
	for i := 0; i < len(w.Parts) && ctx.Err() == nil; i++ {
		w.list(i)
	}
	// Without its manifest, a change shows only as later documents of the same names.
	last := make(map[string]int, len(w.Known))
	for _, d := range w.Known {
		last[d.Name] = d.Index
	}
	w.Known = slices.DeleteFunc(w.Known, func(d Document) bool { return last[d.Name] != d.Index })
	return w, nil
}

func survives(f *store.File, read func()) bool {
	return f.Guard(func() error { read(); return nil }) == nil
}

// list adds the documents that start in part i.
func (w *Wreck) list(i int) {
	p := &w.Parts[i]
	if p.Docs == 0 {
		return
	}
	defer p.shelved.Store(nil)
	if !survives(w.File, func() { p.shelf() }) {
		w.Incomplete = true
		return
	}
	for doc, _ := w.keptDocs(p.firstDoc); doc < p.endDoc; doc, _ = w.keptDocs(doc + 1) {
		if !survives(w.File, func() { w.Known = p.appendDocuments(w.Known, doc, doc+1) }) {
			if w.Incomplete = true; doc-p.firstDoc > w.Size() {
				return // more than the file can hold
			}
		} else if doc == p.endDoc-1 {
			w.endless[doc] = !survives(w.File, func() { w.Known[len(w.Known)-1].End = w.lastEnd(i) })
		}
	}
}

// Whole reports whether it is known where doc ends. If not, it must not be read.
func (w *Wreck) Whole(doc Document) bool { return !w.endless[doc.Index] }

// ByPart yields docs, which are in order, a part's at a time. It frees the parts before.
func (w *Wreck) ByPart(docs []Document) iter.Seq2[[]Document, error] {
	return func(yield func([]Document, error) bool) {
		for rest := docs; len(rest) > 0; {
			end := w.Parts[w.partOfDoc(rest[0].Index)].endDoc
			n := sort.Search(len(rest), func(i int) bool { return rest[i].Index >= end })
			if w.Unload(rest[0]); !yield(rest[:n], nil) {
				return
			}
			rest = rest[n:]
		}
	}
}
