package edit

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
)

// AddOptions say what [Editor.Add] does with the documents that the archive had before.
type AddOptions struct {
	// KeepOld says that a document which is replaced is stored again under a numbered name, as a.log is under
	// a.log.~1~.
	KeepOld bool
	// Sync, unless it is nil, tells which documents' files no longer exist. Add removes those documents.
	Sync *Sync
}

// Removed counts the documents that a change has taken out, other than folders.
type Removed struct{ Replaced, Gone int }

// Add is like [Editor.Append], but a new document replaces any earlier document of the same name,
// and an input may set [document.Input.Same]. A file of records replaces all the records of an
// earlier file of its name, unless the records of both files are named by ids: then a record
// replaces only the earlier record with its id.
func (e *Editor) Add(ctx context.Context, inputs iter.Seq2[document.Input, error], opts AddOptions) (Removed, error) {
	a := addition{AddOptions: opts, names: map[string]newDoc{}}
	for _, r := range e.Rows {
		a.next += document.Index(r.Docs)
	}
	a.first = a.next
	if a.first > 0 {
		a.ids = map[string]bool{}
	}
	err := e.Append(ctx, func(yield func(document.Input, error) bool) {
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
	if err != nil || len(a.names) == 0 && a.Sync == nil {
		return Removed{}, err
	}
	var old oldDocs
	err = e.Read(func(c *corpus.Corpus) (err error) {
		old, err = a.sortOld(ctx, c)
		if err == nil && a.KeepOld {
			err = e.Append(ctx, old.renamed(ctx, c))
		}
		return err
	})
	if err != nil {
		return Removed{}, err
	}
	e.notices = append(e.notices, old.notices(a.KeepOld)...)
	return Removed{Replaced: e.remove(old.removal) - old.goneDocs - old.keptDocs, Gone: old.goneDocs}, nil
}

// An addition keeps track of the documents that one call of [Editor.Add] stores. A twin is a hard
// link: an input whose contents are copied from an earlier input, once that has been stored.
type addition struct {
	AddOptions
	first, next document.Index    // the indexes of the first new document and of the next one
	names       map[string]newDoc // for each name, the last new file that has it
	ids         map[string]bool   // the new records' ids; nil if the archive had no document to replace
	twins       []document.Meta   // the twins, which are yet to be copied
}

// A newDoc is what an addition remembers of a new file.
type newDoc struct {
	index  document.Index // of the document that has the file's contents, or of its first record
	twin   int            // the file's place in addition.twins, from 1, or 0 if it is no twin
	folder bool
	// records says that the file is stored as records, and byID that the records are named by ids.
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
	if !ok && a.Sync != nil {
		same, ok = a.Sync.skipped(in.Same)
	}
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
				continue // a later input has taken this twin's name
			}
			var in document.Input
			err := c.Guard(func() (err error) {
				index := a.names[m.Name].index
				in, err = inputOf(c, c.Documents(index, index+1)[0])
				return err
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
	// A new record replaces an old record with the same id. The exception is a sync in which the old record's
	// file is unchanged: both files then have the id, so both records stay, as in a build.
	if d.ByID && d.Index < a.first && a.ids[d.Name] && (a.Sync == nil || !a.Sync.holds(d)) {
		return true
	}
	last, ok := a.names[d.File()]
	// If the old and the new file of a name both have ids, the old file's other records stay. A sync is again
	// the exception, since the archive must then hold just what the new file holds.
	bothByID := d.ByID && last.byID && (a.Sync == nil || d.Index >= a.first)
	return ok && d.Index < last.index && !bothByID
}

// sortOld finds the documents that later documents replace, and those whose files are gone. It fails if
// one name would then be both a folder and something other than a folder, since the two could not both
// be restored.
func (a *addition) sortOld(ctx context.Context, c *corpus.Corpus) (old oldDocs, _ error) {
	clash := func(file, inner string) error {
		return fmt.Errorf("%s would be both a file and the folder of %s; remove or leave out one of them", file, inner)
	}
	folders := map[string]string{} // for each folder that holds a new document, the name of one such document
	for name := range a.names {
		for dir := document.Parent(name); dir != "" && folders[dir] == ""; dir = document.Parent(dir) {
			folders[dir] = name
		}
	}
	checked := ""
	err := c.Each(ctx, []document.Range{{Lo: 0, Hi: c.Indexes()}}, func(d *document.Document) error {
		file := d.File()
		if a.KeepOld {
			old.noteNumbers(d)
		}
		if earlier := d.Index < a.first; a.replaces(d) {
			old.replace(d, earlier, a.KeepOld)
			return nil
		} else if earlier && a.Sync != nil && a.Sync.isGone(d) {
			old.drop(d)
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
	return old, err
}
