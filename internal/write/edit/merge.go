package edit

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/text/document"
)

// MergeOptions are the settings of [Editor.Merge].
type MergeOptions struct {
	// FormFor is given the first archive's form, and returns the form to build with.
	FormFor func(manifest.Form) manifest.Form
	// KeepOld says that a document which is replaced is stored again as a version, such as a.log.~1~.
	KeepOld bool
	// Size is increased by the archives' bytes of text and data before anything is stored, for a display of
	// progress.
	Size *int64
}

// Merge stores the documents of the archives, in the order given. Of several documents with one name, the last gets
// the name. The others are dropped, unless they are to be kept as versions.
func (e *Editor) Merge(ctx context.Context, archives []string, opts MergeOptions) error {
	m := merger{Editor: e, keepOld: opts.KeepOld, last: map[mergeKey]int{}}
	lentNames := shards.DocumentNames(archives)
	for i, path := range archives {
		c, err := corpus.Open(ctx, path)
		if err != nil {
			return err
		}
		c.LendName(lentNames[i])
		defer c.Close() // it is only read
		if err := c.Files[0].Detach(); err != nil {
			return err
		}
		readers := c.Files[0].Readers().And(access.Reaching(path, e.w.Path()))
		m.sources, *opts.Size = append(m.sources, &mergeSource{Corpus: c, readers: readers}), *opts.Size+int64(c.Totals().Kept.Stored())
	}
	e.setForm(opts.FormFor(m.sources[0].Upgraded()))
	if err := m.plan(ctx); err != nil {
		return err
	}
	// One case is left for Add to settle: two files of one name, of which one has records that are
	// named by ids and the other does not. Their keys differ, so both get this far.
	removed, err := e.Add(ctx, m.inputs(ctx), AddOptions{KeepOld: opts.KeepOld})
	if removed.Replaced > 0 && !opts.KeepOld {
		e.tell(fmt.Sprintf("later files replace %d documents from files of the same name; %v keeps both", removed.Replaced, advice.KeepOld))
	}
	return err
}

// A mergeKey is the name of a file, or the id of a record.
type mergeKey struct {
	name string
	isID bool
}

func keyOf(m *document.Meta) mergeKey {
	if m.ByID {
		return mergeKey{m.Name, true}
	}
	return mergeKey{m.File(), false}
}

// cutVersion is [document.CutVersion] for a key.
func (k mergeKey) cutVersion() (base mergeKey, number int) {
	k.name, number = document.CutVersion(k.name)
	return k, number
}

// A merger is the state of one merge.
type merger struct {
	*Editor
	keepOld bool
	sources []*mergeSource
	last    map[mergeKey]int // the index of the last source that has each key
}

// A mergeSource is one of the archives of a merge.
type mergeSource struct {
	*corpus.Corpus
	readers access.Readers
	// kept is the documents that are replaced by a later source's, but are kept as versions, by their files' names.
	kept map[string]*document.File
	// renamed has the new name of each version whose name changes, and of each kept file and record.
	renamed map[mergeKey]string
}

// isReplaced reports whether a document of source i has the key of a later source's document.
func (m *merger) isReplaced(i int, d *document.Meta) bool { return m.last[keyOf(d)] != i }

// plan finds which documents are replaced, and what becomes of them.
func (m *merger) plan(ctx context.Context) error {
	for i, s := range m.sources {
		if err := document.Each(s.Batches(ctx), func(d *document.Document) error { m.last[keyOf(&d.Meta)] = i; return nil }); err != nil {
			return err
		}
	}
	var replaced nameSample
	worthKeeping := make([]document.Files, len(m.sources))
	for i, s := range m.sources[:len(m.sources)-1] {
		err := document.Each(s.Batches(ctx), func(d *document.Document) error {
			if d.Kind == document.Folder || !m.isReplaced(i, &d.Meta) {
				return nil
			}
			origin, err := s.Origin(d.Index)
			if m.keepOld || origin.Route == document.OnlyCopy {
				worthKeeping[i].Add(d)
			} else {
				replaced.add(keyOf(&d.Meta).name + " of " + s.Files[0].Path())
				m.act(Action{Kind: Replace, Name: keyOf(&d.Meta).name})
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if replaced.Count > 0 {
		m.tell(fmt.Sprintf("later documents replace %d of the same name: %v; %v keeps them all", replaced.Count, &replaced, advice.KeepOld))
	}
	return m.planVersions(ctx, worthKeeping)
}

// inputs yields the documents that the merged archive gets.
func (m *merger) inputs(ctx context.Context) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for i, s := range m.sources {
			source := ""
			for in, err := range Inputs(ctx, s.Corpus, 0) {
				isReplaced := m.isReplaced(i, &in.Meta)
				if err == nil && isReplaced && s.kept[in.File()] == nil {
					continue
				}
				s.rename(&in, isReplaced)
				in.Follows, source, in.Readers = in.IsRecord() && in.Source == source, in.Source, s.readers
				if m.DryRun && !m.keepOld { // nothing depends on the contents
					in.Body, in.Fences = nil, nil
				}
				if !yield(in, err) {
					return
				}
			}
		}
	}
}
