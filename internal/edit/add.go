package edit

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
)

// Add is like [Editor.Append], but a document replaces any earlier one of its name, and
// an input may have [Input].Same. A file of records replaces those of the earlier file, unless
// both are named by ids. It returns how many it replaced, folders aside.
func (e *Editor) Add(ctx context.Context, inputs iter.Seq2[document.Input, error]) (replaced int, err error) {
	a := addition{names: map[string]newDoc{}}
	for _, r := range e.Rows {
		a.next += document.Index(r.Docs)
	}
	a.first = a.next
	if a.first > 0 {
		a.ids = map[string]bool{}
	}
	err = e.Append(ctx, func(yield func(document.Input, error) bool) {
		for in, err := range inputs {
			if err == nil && in.Same != "" {
				err = a.noteTwin(in)
				if err == nil {
					continue
				}
			}
			a.note(&in)
			if !yield(in, err) {
				return
			}
		}
	})
	if err == nil && len(a.twins) > 0 {
		err = e.Read(func(c *corpus.Corpus) error { return e.Append(ctx, a.copies(c)) })
	}
	if err != nil || len(a.names) == 0 {
		return 0, err
	}
	var shadowed removal
	err = e.Read(func(c *corpus.Corpus) (err error) {
		shadowed, err = a.shadowed(ctx, c)
		return err
	})
	return e.remove(shadowed), err
}

// An addition is the documents that are being added.
type addition struct {
	first, next document.Index    // indexes
	names       map[string]newDoc // the last file of each name
	ids         map[string]bool   // of the records, unless there is no document for one to replace
	twins       []document.Meta   // those that are yet to be copied from another
}

type newDoc struct {
	index  document.Index // of the one that has its contents
	twin   int            // its place in twins, from 1, or 0
	folder bool
	// Of a file of records.
	records, byID bool
}

func (a *addition) note(in *document.Input) {
	if !in.Follows {
		a.names[in.File()] = newDoc{index: a.next, folder: in.Kind == document.Folder, records: in.IsRecord(), byID: in.ByID}
	}
	a.next++
	if a.ids != nil && in.ByID {
		a.ids[in.Name] = true
	}
}

func (a *addition) noteTwin(in document.Input) error {
	same, ok := a.names[in.Same]
	if same.records {
		return fmt.Errorf("%s is a hard link to %s, whose records would count twice; leave it out with %v", in.Name, in.Same, advice.Exclude)
	} else if !ok || same.folder {
		return fmt.Errorf("%s is a hard link to %s, which is not among the files before it; take both or neither", in.Name, in.Same)
	}
	a.twins = append(a.twins, in.Meta)
	a.names[in.Name] = newDoc{index: same.index, twin: len(a.twins)}
	return nil
}

// copies yields the twins, with their contents.
func (a *addition) copies(c *corpus.Corpus) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for i, m := range a.twins {
			if a.names[m.Name].twin != i+1 {
				continue // a later one has its name
			}
			var in document.Input
			err := c.Guard(func() error {
				index := a.names[m.Name].index
				in = inputOf(c, c.Documents(index, index+1)[0])
				return nil
			})
			in.Name = m.Name
			a.note(&in)
			if !yield(in, err) {
				return
			}
		}
	}
}

// replaces reports whether a later file or record takes the place of d.
func (a *addition) replaces(d *document.Document) bool {
	if d.ByID && d.Index < a.first && a.ids[d.Name] {
		return true
	}
	last, ok := a.names[d.File()]
	bothByID := d.ByID && last.byID // then only the ids count
	return ok && d.Index < last.index && !bothByID
}

// shadowed returns the documents whose names later ones have. It fails if one that is
// left would lie in a folder that is something else, since both could not be restored.
func (a *addition) shadowed(ctx context.Context, c *corpus.Corpus) (r removal, _ error) {
	clash := func(file, inner string) error {
		return fmt.Errorf("%s would be both a file and the folder of %s; remove or leave out one of them", file, inner)
	}
	folders := map[string]string{} // with a new document in each
	for name := range a.names {
		for dir := document.Parent(name); dir != "" && folders[dir] == ""; dir = document.Parent(dir) {
			folders[dir] = name
		}
	}
	checked := ""
	err := c.Each(ctx, []document.Range{{Lo: 0, Hi: c.Indexes()}}, func(d *document.Document) error {
		file := d.File()
		if a.replaces(d) {
			r.take(d)
			return nil
		}
		if inner := folders[file]; inner != "" && d.Kind != document.Folder {
			return clash(file, inner)
		}
		for dir := document.Parent(file); dir != "" && dir != checked; dir = document.Parent(dir) {
			if outer, ok := a.names[dir]; ok && !outer.folder {
				return clash(dir, file)
			}
		}
		checked = document.Parent(file)
		return nil
	})
	return r, err
}
