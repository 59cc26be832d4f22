package edit

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// oldDocs is the documents that an addition takes out of the archive.
type oldDocs struct {
	editor *Editor
	removal
	// worthKeeping is the files among them that are to be stored again as versions, as a.log is as a.log.~1~,
	// unless a new file has the same bytes. newFiles is the new files.
	worthKeeping, newFiles document.Files
	numbers                map[mergeKey]int // the highest number among the versions of each name

	counts Removed
	// These collect names for the notices. A file of records is named once, unless its records have ids.
	replaced, gone, keptAs, moved nameSample
}

// A nameSample is a [units.Sample] that passes over a name which repeats the last.
type nameSample struct {
	units.Sample
	last string
}

func (s *nameSample) add(name string) {
	if name != s.last {
		s.Add(name)
	}
	s.last = name
}

// leave takes out a document, and reports whether that drops its text. keep says that it is worth keeping.
func (o *oldDocs) leave(d *document.Document, keep bool) (dropped bool) {
	o.take(d)
	if keep && d.Kind != document.Folder {
		o.worthKeeping.Add(d)
	}
	return !keep && d.Kind != document.Folder
}

// replace takes out a document that a later one replaces. earlier says that the archive had the document
// before this addition.
func (o *oldDocs) replace(d *document.Document, earlier, keep bool) {
	if !o.leave(d, keep) {
		return
	}
	o.counts.Replaced++
	if earlier { // the reader of a container tells of a member that replaces another
		if d.ByID { // an id alone, such as 1, would read as a count
			o.replaced.add(fmt.Sprintf("the record %s of %s", d.Name, d.Source))
		} else {
			o.replaced.add(d.File())
		}
		o.editor.act(Action{Kind: Replace, Name: keyOf(&d.Meta).name})
	}
}

// drop takes out a document whose file is gone.
func (o *oldDocs) drop(d *document.Document, keep bool) {
	if o.leave(d, keep) {
		o.counts.Gone++
		o.gone.add(d.File())
		o.editor.act(Action{Kind: Remove, Name: d.File()})
	}
}

// noteNumbers records any number that ends a document's name or its file's name, so that the number is not
// given again.
func (o *oldDocs) noteNumbers(d *document.Document) {
	for _, key := range [...]mergeKey{keyOf(&d.Meta), {name: d.File()}} {
		if base, n := key.cutVersion(); n > 0 {
			o.numbers[base] = max(o.numbers[base], n)
		}
	}
}

// nextVersion returns the name for the next version of a file or a record.
func (o *oldDocs) nextVersion(key mergeKey) string {
	o.numbers[key]++
	return document.VersionName(key.name, o.numbers[key])
}

// versions yields the documents that are worth keeping, under the names of versions. It leaves out the files
// whose bytes a new file has.
func (o *oldDocs) versions(ctx context.Context, c *corpus.Corpus) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		var news successors
		for _, f := range o.newFiles.All {
			news.add(&corpusFile{File: f, corpus: c})
		}
		for _, f := range o.worthKeeping.All {
			successor, err := news.claim(ctx, &corpusFile{File: f, corpus: c})
			if err != nil {
				yield(document.Input{}, err)
				return
			} else if successor != nil {
				o.noteMove(f, successor.Name)
				continue
			}
			file := o.nextVersion(mergeKey{name: o.besideNewFiles(f.Name)})
			o.keptAs.add(file)
			o.editor.act(Action{Keep, f.Name, file})
			for in, err := range inputsIn(ctx, c, f.Ranges) {
				renameFile(&in, file)
				if in.ByID {
					in.Name = o.nextVersion(keyOf(&in.Meta))
				}
				if !yield(in, err) {
					return
				}
			}
		}
	}
}

// besideNewFiles returns a name that can be restored along with the new files. If a new file has taken the name of
// a folder that the name lies in, as a has in a/b, that folder is renamed: a.~folder~/b.
func (o *oldDocs) besideNewFiles(name string) string {
	for dir := document.Parent(name); dir != ""; dir = document.Parent(dir) {
		if o.newFiles.Named(dir) != nil {
			return dir + ".~folder~" + name[len(dir):]
		}
	}
	return name
}

// noteMove notes that a file is not kept, since the new file of some name has its bytes.
func (o *oldDocs) noteMove(f *document.File, name string) {
	for _, r := range f.Ranges {
		o.counts.Replaced += int(r.Hi - r.Lo)
	}
	o.editor.act(Action{Move, f.Name, name})
	if name != f.Name {
		o.moved.add(f.Name + " is now " + name)
	}
}

// renameFile makes an input a part of an earlier version, whose file has the given name. A record's file is
// renamed too, so that extracting never mixes old records with new.
func renameFile(in *document.Input, file string) {
	if !in.ByID {
		in.Name = file + strings.TrimPrefix(in.Name, in.File()) // the rest is a record's line number
	}
	if in.IsRecord() {
		in.Source = file
	}
	if in.Origin.Route != document.OnlyCopy {
		in.Origin.Route, in.Origin.Base = document.NoFile, 0
	}
}

// tellAll gives the notices of which documents were replaced, kept or removed.
func (o *oldDocs) tellAll() {
	if o.keptAs.Count > 0 {
		o.editor.tell(fmt.Sprintf("kept the earlier text as %v", &o.keptAs))
	}
	if o.moved.Count > 0 {
		o.editor.tell(fmt.Sprintf("a file that was only renamed is not stored twice: %v", &o.moved))
	}
	if o.replaced.Count > 0 {
		o.editor.tell(fmt.Sprintf("replaced %v; %v keeps an earlier document beside the new one", &o.replaced, advice.KeepOld))
	}
	if o.gone.Count > 0 {
		o.editor.tell(fmt.Sprintf("removed what the folders no longer have: %v", &o.gone))
	}
}
