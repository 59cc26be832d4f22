package corpus

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// maxDescriptors is how many of a corpus's files stay open. The others are only mapped.
const maxDescriptors = 16

// OpenArchive is wtc.Open with the [store.Settings] that ctx carries, and its result is a *wtc.Archive. Package wtc
// sets it once, so that tests in other packages can choose an archive's settings although the public API cannot.
var OpenArchive func(ctx context.Context, paths []string) (io.Closer, error)

// OpenArchiveAt is like [OpenArchive], for wtc.OpenReaderAt.
var OpenArchiveAt func(ctx context.Context, r io.ReaderAt, size int64, name string) (io.Closer, error)

// Open opens one or more archives as one corpus. It reads their manifests, and no segment.
func Open(ctx context.Context, paths ...string) (*Corpus, error) {
	files, manifests := make([]*store.File, len(paths)), make([]manifest.State, len(paths))
	err := parallel.For(ctx, min(parallel.Threads(0), maxDescriptors), len(paths), func(t parallel.Task) error {
		f, err := store.Open(ctx, paths[t.Index])
		files[t.Index] = f
		if err == nil && t.Index >= maxDescriptors {
			err = f.Detach()
		}
		if err != nil {
			return err
		}
		manifests[t.Index], err = readManifest(f)
		return err
	})
	name := paths[0]
	if len(paths) > 1 {
		name = fmt.Sprintf("%s or one of the %d after it", name, len(paths)-1)
	}
	set := store.NewSet(name, slices.DeleteFunc(files, func(f *store.File) bool { return f == nil })...)
	if err != nil {
		return nil, errors.Join(err, set.Close())
	}
	return New(set, manifests...)
}

// OpenReaderAt is [Open] for one archive that a reader gives. See [store.OpenReaderAt].
func OpenReaderAt(ctx context.Context, src io.ReaderAt, size int, name string) (*Corpus, error) {
	f, err := store.OpenReaderAt(ctx, src, size, name)
	if err != nil {
		return nil, err
	}
	m, err := readManifest(f)
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return New(store.NewSet(name, f), m)
}

func readManifest(f *store.File) (m manifest.State, _ error) {
	err := store.NewSet(f.Path(), f).Guard(func() error {
		m = manifest.Decode(f.Version(), f.Manifest())
		return nil
	})
	return m, err
}

// New returns the corpus of a set of files, given the state of each file. If it fails, it closes
// the set.
func New(set *store.Set, states ...manifest.State) (*Corpus, error) {
	c, parts := &Corpus{Set: set}, 0
	for _, m := range states {
		parts += len(m.Rows)
	}
	c.Form, c.Parts = states[0].Form, make([]Part, 0, parts)
	lentNames := sync.OnceValue(func() []string {
		paths := make([]string, len(set.Files))
		for i, f := range set.Files {
			paths[i] = f.Path()
		}
		return shards.DocumentNames(paths)
	})
	for i, m := range states {
		if !c.join(set.Files[i], m, func() string { return lentNames()[i] }) {
			return nil, errors.Join(set.Files[i].Name(manifest.ErrSenseless), set.Close())
		}
	}
	c.sumGaps()
	c.selectAll()
	return c, nil
}

// join appends the segments and the gaps of one file to the corpus, and reports whether the file's
// state makes sense.
func (c *Corpus) join(f *store.File, m manifest.State, lentName func() string) bool {
	last := manifest.Gap{Hi: c.docs, End: c.End}
	docs, start := c.docs, c.End
	for _, r := range m.Rows {
		if !manifest.Fits(r.Shape.Size, r.Docs) {
			return false
		}
		c.Parts = append(c.Parts, Part{Start: c.End, End: c.End.Add(r.Shape.Size), FirstDoc: c.docs, EndDoc: c.docs + document.Index(r.Docs), Row: r, Rule: m.Rule(), file: f, lentName: lentName})
		c.End, c.docs = c.End.Add(r.Shape.Size), c.docs+document.Index(r.Docs)
	}
	for _, g := range m.Gaps {
		g = manifest.Gap{Lo: docs + g.Lo, Hi: docs + g.Hi, Start: start.Add(g.Start), End: start.Add(g.End)}
		if g.Lo < last.Hi || g.Hi <= g.Lo || g.Hi > c.docs || !last.End.NoLaterThan(&g.Start) || !g.Start.NoLaterThan(&g.End) || !g.End.NoLaterThan(&c.End) {
			return false
		}
		c.Gaps, last = manifest.AppendGap(c.Gaps, g), g
	}
	c.Rows, c.Forms, c.Flat = append(c.Rows, m.Rows...), append(c.Forms, m.Form), c.Flat || m.Flat
	if at, found := slices.BinarySearch(c.WordRules, m.Rule()); !found {
		c.WordRules = slices.Insert(c.WordRules, at, m.Rule())
	}
	c.AddCensus(m.Census, 1)
	// A document must not continue from one file into the next.
	return len(c.Files) == 1 || len(m.Rows) == 0 || !m.Rows[len(m.Rows)-1].Continues
}

// LendName sets the name of the documents that are stored with none. Nothing may be reading the corpus.
func (c *Corpus) LendName(name string) {
	for i := range c.Parts {
		c.Parts[i].lentName = func() string { return name }
	}
}
