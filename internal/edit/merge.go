package edit

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
)

// Merge stores the documents of the archives, in the order given. Of several documents with one
// name it keeps the last. It passes the first archive's form to reform, and builds with the result.
// Before it stores anything, it adds the archives' bytes of text and data to *size, for a display
// of progress.
func (e *Editor) Merge(ctx context.Context, archives []string, reform func(manifest.Form) (manifest.Form, error), size *int64) (err error) {
	var sources []*corpus.Corpus
	for _, path := range archives {
		c, err := corpus.Open(path)
		if err != nil {
			return err
		}
		defer c.Close() // it is only read
		if err := c.Files[0].Detach(); err != nil {
			return err
		}
		sources, *size = append(sources, c), *size+int64(c.Totals().Kept.Stored())
		if len(sources) == 1 {
			e.Form = c.Upgraded()
		}
	}
	form, err := reform(e.Form)
	if err != nil {
		return err
	}
	e.setForm(form)
	last, repeats, example := map[mergeKey]holder{}, 0, ""
	for i, c := range sources {
		err := document.Each(c.Batches(ctx), func(d *document.Document) error {
			key := keyOf(&d.Meta)
			if before, seen := last[key]; seen && before.source != i && !before.folder {
				repeats, example = repeats+1, key.name+" of "+archives[i]
			}
			last[key] = holder{i, d.Kind == document.Folder}
			return nil
		})
		if err != nil {
			return err
		}
	}
	if repeats > 0 {
		e.Notice(fmt.Sprintf("later documents replace %d of the same name, as %s does", repeats, example))
	}
	// One case is left for Add to settle: two files of one name, of which one has records that are
	// named by ids and the other does not. Their keys differ, so both get this far.
	removed, err := e.Add(ctx, lastOfEachName(ctx, sources, last), AddOptions{})
	if removed.Replaced > 0 && err == nil {
		e.Notice(fmt.Sprintf("later files replace %d documents from files of the same name", removed.Replaced))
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

// A holder says which archive has the last document of some key, and whether that document is a
// folder.
type holder struct {
	source int
	folder bool
}

// lastOfEachName yields the documents of the sources, leaving out each whose key a later source
// also has.
func lastOfEachName(ctx context.Context, sources []*corpus.Corpus, last map[mergeKey]holder) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for i, c := range sources {
			source := ""
			for in, err := range Inputs(ctx, c, 0) {
				if err == nil && last[keyOf(&in.Meta)].source != i {
					continue
				}
				in.Follows, source = in.IsRecord() && in.Source == source, in.Source
				if !yield(in, err) {
					return
				}
			}
		}
	}
}
