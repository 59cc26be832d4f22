package edit

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/text/document"
)

// AddOptions say what [Editor.Add] does with the documents that the archive had before.
type AddOptions struct {
	// KeepOld says that a document which is replaced or gone is stored again as a version, as a.log is as
	// a.log.~1~, unless a new file has its bytes. A [document.OnlyCopy] is always kept so.
	KeepOld bool
	// Unchecked, unless it is nil, reports whether a new file's bytes may be wrong. What such a file replaces is
	// kept as under KeepOld. It is asked once all inputs have been read.
	Unchecked func(file string) bool
	// Sync, unless it is nil, tells which documents' files no longer exist. Add removes those documents.
	Sync *Sync
}

// Removed counts the documents that a change has taken out, other than folders and those that it has kept
// as versions.
type Removed struct{ Replaced, Gone int }

// Add is like [Editor.Append], but a new document replaces any earlier document of the same name,
// and an input may set [document.Input.Same]. A file of records replaces all the records of an
// earlier file of its name, unless the records of both files are named by ids: then a record
// replaces only the earlier record with its id, in whichever file. A sync takes no notice of ids.
func (e *Editor) Add(ctx context.Context, inputs iter.Seq2[document.Input, error], opts AddOptions) (Removed, error) {
	a := addition{AddOptions: opts, names: map[string]newDoc{}}
	a.first, a.next = e.Indexes(), e.Indexes()
	if a.first > 0 && a.Sync == nil {
		a.ids = map[string]string{}
	}
	firstRow := len(e.Rows)
	err := e.Append(ctx, func(yield func(document.Input, error) bool) {
		for in, err := range inputs {
			if err == nil && in.Same != "" {
				err = a.noteHardLink(in)
				if err == nil {
					e.act(Action{Kind: Add, Name: in.Name})
					continue
				}
			}
			a.note(&in)
			if in.Kind != document.Folder && !in.Follows {
				e.act(Action{Kind: Add, Name: in.File()})
			}
			if !yield(in, err) {
				return
			}
		}
	})
	if err == nil && len(a.hardLinks) > 0 {
		err = e.Read(func(c *corpus.Corpus) error { return e.Append(ctx, a.copies(c)) })
	}
	if err == nil && a.Sync != nil {
		err = a.Sync.decide(e.Notice)
	}
	if err != nil || len(a.names) == 0 && a.Sync == nil {
		return Removed{}, err
	}
	old, firstVersionRow := oldDocs{editor: e, removal: removal{seam: a.first}, numbers: map[mergeKey]int{}}, len(e.Rows)
	err = e.Read(func(c *corpus.Corpus) error {
		if err := a.sortOld(ctx, c, &old); err != nil || len(old.worthKeeping.All) == 0 {
			return err
		}
		return e.Append(ctx, old.versions(ctx, c))
	})
	if err != nil {
		return Removed{}, err
	}
	old.tellAll()
	e.moveRowsBack(firstVersionRow, firstRow, old.gaps)
	e.remove(old.removal)
	return old.counts, nil
}

// moveRowsBack moves the rows from index from on, so that they start at index to. Versions can be chosen only once
// the new documents have been stored, but belong before those, being older. The gaps, which lie before the rows
// that move, are brought up to date.
func (e *Editor) moveRowsBack(from, to int, gaps []manifest.Gap) {
	var start, docs document.Index
	var size document.Edge
	for _, r := range e.Rows[:to] {
		start += document.Index(r.Docs)
	}
	for _, r := range e.Rows[from:] {
		docs, size = docs+document.Index(r.Docs), size.Add(r.Shape.Size)
	}
	for i, g := range gaps {
		if g.Lo >= start {
			gaps[i] = manifest.Gap{Lo: g.Lo + docs, Hi: g.Hi + docs, Start: g.Start.Add(size), End: g.End.Add(size)}
		}
	}
	e.Rows = slices.Concat(e.Rows[:to], e.Rows[from:], e.Rows[to:from])
}

// An addition keeps track of the documents that one call of [Editor.Add] stores. The contents of a hard
// link are copied from an earlier input, once that has been stored.
type addition struct {
	AddOptions
	first, next document.Index    // the indexes of the first new document and of the next one
	names       map[string]newDoc // for each name, the last new file that has it
	ids         map[string]string // the file of each new record's id; nil if no record is replaced by its id
	hardLinks   []document.Input  // which are yet to be copied
}

// A newDoc is what an addition remembers of a new file.
type newDoc struct {
	index    document.Index // of the document that has the file's contents, or of its first record
	hardLink int            // the file's place in addition.hardLinks, from 1, or 0 if it is not among them
	folder   bool
	// records says that the file is stored as records, and byID that the records are named by ids.
	records, byID bool
}

func (a *addition) note(in *document.Input) {
	if !in.Follows {
		a.names[in.File()] = newDoc{index: a.next, folder: in.Kind == document.Folder, records: in.IsRecord(), byID: in.ByID}
	}
	a.next++
	if a.ids != nil && in.ByID {
		a.ids[in.Name] = in.File()
	}
}

func (a *addition) noteHardLink(in document.Input) error {
	same, ok := a.names[in.Same]
	if !ok && a.Sync != nil {
		same, ok = a.Sync.skipped(in.Same)
	}
	if same.records {
		return fmt.Errorf("%s is a hard link to %s, whose records would count twice; leave it out with %v", in.Name, in.Same, advice.Exclude)
	} else if !ok || same.folder {
		return fmt.Errorf("%s is a hard link to %s, which is not among the files before it; take both or neither", in.Name, in.Same)
	}
	a.hardLinks = append(a.hardLinks, in)
	a.names[in.Name] = newDoc{index: same.index, hardLink: len(a.hardLinks)}
	return nil
}

// copies yields the hard links, with their contents.
func (a *addition) copies(c *corpus.Corpus) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for i, m := range a.hardLinks {
			if a.names[m.Name].hardLink != i+1 {
				continue // a later input has taken this link's name
			}
			var in document.Input
			err := c.Guard(func() (err error) {
				index := a.names[m.Name].index
				in, err = inputOf(c, c.Documents(index, index+1)[0])
				return err
			})
			in.Name, in.Origin, in.Readers = m.Name, m.Origin, m.Readers
			a.note(&in)
			if !yield(in, err) {
				return
			}
		}
	}
}

// replaces reports whether a later file or record takes the place of d.
func (a *addition) replaces(d *document.Document) bool {
	if d.ByID && d.Index < a.first && a.ids[d.Name] != "" {
		return true
	}
	last, ok := a.names[d.File()]
	// If the old and the new file of a name both have ids, the old file's other records stay. A sync is
	// the exception, since the archive must then hold just what the new file holds.
	bothByID := d.ByID && last.byID && (a.Sync == nil || d.Index >= a.first)
	return ok && d.Index < last.index && !bothByID
}

// replacedByUnchecked reports whether the bytes that replace d may be wrong.
func (a *addition) replacedByUnchecked(d *document.Document) bool {
	return a.Unchecked != nil && (a.Unchecked(d.File()) || d.ByID && a.Unchecked(a.ids[d.Name]))
}

// sortOld finds the documents that later documents replace, and those whose files are gone. It fails if
// one name would then be both a folder and something other than a folder, since the two could not both
// be restored.
func (a *addition) sortOld(ctx context.Context, c *corpus.Corpus, old *oldDocs) error {
	clash := func(file, inner string) error {
		return fmt.Errorf("%s would be both a file and the folder of %s; remove or leave out one of them", file, inner)
	}
	folders := map[string]string{} // for each folder that holds a new document, the name of one such document
	for name := range a.names {
		for dir := document.Parent(name); dir != "" && folders[dir] == ""; dir = document.Parent(dir) {
			folders[dir] = name
		}
	}
	var fromElsewhere nameSample
	checked := ""
	err := c.Each(ctx, []document.Range{{Lo: 0, Hi: c.Indexes()}}, func(d *document.Document) error {
		old.noteNumbers(d)
		if left, err := a.leaves(c, d, old, &fromElsewhere); left || err != nil {
			return err
		}
		file := d.File()
		if d.Index >= a.first && d.Kind != document.Folder {
			old.newFiles.Add(d)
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
	if fromElsewhere.Count > 0 {
		old.editor.Notice(fmt.Sprintf("kept what may have come from another folder, although this one lacks it: %v; %v removes it", &fromElsewhere, advice.Remove))
	}
	return err
}

// leaves reports whether a document is replaced or gone, and if so adds it to old.
func (a *addition) leaves(c *corpus.Corpus, d *document.Document, old *oldDocs, fromElsewhere *nameSample) (bool, error) {
	earlier, replaced := d.Index < a.first, a.replaces(d)
	if !replaced && (!earlier || a.Sync == nil) {
		return false, nil
	}
	origin, err := c.Origin(d.Index)
	if replaced {
		old.replace(d, earlier, a.KeepOld || origin.Route == document.OnlyCopy || a.replacedByUnchecked(d))
		return true, err
	}
	fate := a.Sync.fateOf(d, &origin)
	if fate == isGone {
		old.drop(d, a.KeepOld)
	} else if fate == isFromElsewhere && d.Kind != document.Folder {
		fromElsewhere.add(d.File())
	}
	return fate == isGone, err
}
