package corpus

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/store"
)

// maxDescriptors is how many of a corpus's files stay open. The others are only mapped.
const maxDescriptors = 16

// Open opens archives as one. It reads no segment.
func Open(paths ...string) (*Corpus, error) {
	files, manifests := make([]*store.File, len(paths)), make([]manifest, len(paths))
	err := parallel.For(context.Background(), min(parallel.Threads(0), maxDescriptors), len(paths), func(t parallel.Task) error {
		f, err := store.Open(paths[t.Index])
		if files[t.Index] = f; err == nil && t.Index >= maxDescriptors {
			err = f.Detach()
		}
		if err != nil {
			return err
		}
		return store.NewSet(f.Path(), f).Guard(func() error {
			manifests[t.Index] = decodeManifest(f.Manifest())
			return nil
		})
	})
	name := paths[0]
	if len(paths) > 1 {
		name = fmt.Sprintf("%s or one of the %d after it", name, len(paths)-1)
	}
	set := store.NewSet(name, slices.DeleteFunc(files, func(f *store.File) bool { return f == nil })...)
	if err != nil {
		return nil, errors.Join(err, set.Close())
	}
	return open(set, manifests...)
}

// open returns the corpus of some files, each in some state. If it fails, it closes them.
func open(set *store.Set, states ...manifest) (*Corpus, error) {
	c, parts := &Corpus{Set: set}, 0
	for _, m := range states {
		parts += len(m.rows)
	}
	c.Form, c.Parts = states[0].Form, make([]Part, 0, parts)
	for i, m := range states {
		if !c.join(set.Files[i], m) {
			return nil, errors.Join(set.Files[i].Name(errManifest), set.Close())
		}
	}
	c.sumGaps()
	return c, nil
}

// join puts a file after those before it, and reports whether its state makes sense.
func (c *Corpus) join(f *store.File, m manifest) bool {
	last := gap{hi: c.docs, end: c.End}
	docs, start := c.docs, c.End
	for _, r := range m.rows {
		if !fits(r.Shape.Size, r.Docs) {
			return false
		}
		c.Parts = append(c.Parts, Part{Start: c.End, End: c.End.Add(r.Shape.Size), firstDoc: c.docs, endDoc: c.docs + r.Docs, row: r, file: f})
		c.End, c.docs = c.End.Add(r.Shape.Size), c.docs+r.Docs
	}
	for _, g := range m.gaps {
		g = gap{docs + g.lo, docs + g.hi, start.Add(g.start), start.Add(g.end)}
		if g.lo < last.hi || g.hi <= g.lo || g.hi > c.docs || !document.Ascend(last.end, g.start, g.end, c.End) {
			return false
		}
		c.gaps, last = appendGap(c.gaps, g), g
	}
	c.rows, c.Forms, c.Flat = append(c.rows, m.rows...), append(c.Forms, m.Form), c.Flat || m.Flat
	c.addCensus(m.Census, 1)
	// No document goes on in another file.
	return len(c.Files) == 1 || len(m.rows) == 0 || !m.rows[len(m.rows)-1].Continues
}

// PathOf returns that of the archive which a document is in.
func (c *Corpus) PathOf(doc int) string { return c.Parts[c.partOfDoc(doc)].file.Path() }
