// Package extract turns documents back into files, links and folders under one target folder.
// Whatever the documents' names and the links' targets are, it writes nothing outside that folder,
// since every operation goes through an [os.Root].
//
// An [Extraction] makes folders first, then files, and links last, so that nothing is written
// through a link that it made. Each file is written under a temporary name, and gets its own name
// only when it is whole.
package extract

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"maps"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// Options are the settings of an [Extraction].
type Options struct {
	// Force allows replacing existing files. SetID allows restoring the setuid and setgid bits of
	// files.
	Force, SetID bool
	// Notice, if not nil, is called with a message if setuid or setgid bits are left off, or if modes or times
	// cannot be set.
	Notice func(string)
}

// An Extraction restores documents of a corpus. It is used for one call of [Extraction.Run].
type Extraction struct {
	Corpus *corpus.Corpus
	// Batches yields the documents of some ranges. For a sound archive it is
	// [corpus.Corpus.InRanges].
	Batches func(context.Context, []document.Range) iter.Seq2[[]document.Document, error]
	Options
	// Lost, if not nil, is called with each document that damage makes unreadable, and the
	// extraction goes on without that document. It may be called on any goroutine.
	Lost func(document.Document)
	// Reread must be set along with Lost. It is given a second try at writing a record that damage has made
	// unreadable, before that counts as lost.
	Reread func(io.Writer, document.Document) error
	// Rescue, if not nil, is called once all the files have been tried, and may restore more.
	Rescue func(FileFunc) error

	target         *target
	folders, links []document.Meta
	files          []document.Range
	sources        []*source
	above          map[string]bool // the names of the folders that the documents lie in
}

// A FileFunc makes the file that m describes, out of what write produces.
type FileFunc func(m document.Meta, write func(io.Writer) error) error

// A source is a JSONL file, and its records.
type source struct {
	document.Meta
	records []document.Range
}

// Run restores the documents of ranges under dir.
func (x *Extraction) Run(ctx context.Context, dir string, ranges []document.Range) (err error) {
	x.target, err = openTarget(dir, store.SettingsOf(ctx).Seam, x.Force, x.SetID)
	if err != nil {
		return err
	}
	defer func() {
		err = cmp.Or(err, x.target.Close())
		if x.target.refused.Count > 0 && x.Notice != nil {
			x.Notice(fmt.Sprintf("the file system refused to set the mode or the time of %v; the contents are restored", &x.target.refused))
		}
	}()
	err = x.survey(x.Batches(ctx, document.Distinct(ranges)))
	if err == nil {
		err = x.addOuterFolders(ctx)
	}
	if err == nil {
		err = x.target.makeFolders(x.folders)
	}
	if err != nil {
		return err
	}
	for batch, err := range x.Batches(ctx, x.files) {
		if err == nil {
			err = x.restoreFiles(ctx, batch)
		}
		if err != nil {
			return err
		}
	}
	for i := 0; i < len(x.sources) && err == nil; i++ {
		err = x.target.restoreFile(x.sources[i].Meta, func(w io.Writer) error { return x.writeRecords(ctx, w, x.sources[i].records) })
	}
	if err == nil && x.Rescue != nil {
		err = x.Rescue(x.target.restoreFile)
	}
	for i := 0; i < len(x.links) && err == nil; i++ {
		err = cmp.Or(ctx.Err(), x.target.restoreFile(x.links[i], nil))
	}
	return err
}

// survey sorts the documents by kind. It also checks, before anything is written, that no document
// would replace a file without permission, and that no two archives have a file of one name.
func (x *Extraction) survey(batches iter.Seq2[[]document.Document, error]) error {
	var setID []string
	x.above = map[string]bool{}
	sources, owners := map[string]*source{}, map[string]document.Index{}
	err := document.Each(batches, func(d *document.Document) error {
		m, alone := d.Meta, document.Range{Lo: d.Index, Hi: d.Index + 1}
		m.Name = d.File()
		for dir := document.Parent(m.Name); dir != "" && !x.above[dir]; dir = document.Parent(dir) {
			x.above[dir] = true
		}
		switch {
		case d.IsRecord() && sources[d.Source] != nil:
			sources[d.Source].records = document.Extend(sources[d.Source].records, alone)
			return nil
		case d.IsRecord():
			sources[d.Source] = &source{m, []document.Range{alone}}
			x.sources = append(x.sources, sources[d.Source])
		case d.Kind == document.Folder:
			x.folders = append(x.folders, m)
			return x.target.checkVacant(m)
		case d.Kind == document.Link:
			x.links = append(x.links, m)
		default:
			x.files = document.Extend(x.files, alone)
		}
		if d.Kind != document.Link && d.Mode&(fs.ModeSetuid|fs.ModeSetgid) != 0 && !x.SetID {
			setID = append(setID, m.Name)
		}
		if owner, taken := owners[m.Name]; taken {
			return fmt.Errorf("both %s and %s have %s; extract them into different folders", x.Corpus.PathOf(owner), x.Corpus.PathOf(d.Index), m.Name)
		} else if len(x.Corpus.Files) > 1 {
			owners[m.Name] = d.Index
		}
		return x.target.checkVacant(m)
	})
	if err == nil && len(setID) > 0 && x.Notice != nil {
		x.Notice(fmt.Sprintf("the setuid and setgid bits of %s are left off (files in all: %d); %v restores them", setID[0], len(setID), advice.SetID))
	}
	return err
}

// addOuterFolders adds the folders that were not asked for, but have to be made for the documents in them. They get
// their own modes, since those may be all that keeps a file private.
func (x *Extraction) addOuterFolders(ctx context.Context) error {
	for _, m := range x.folders {
		delete(x.above, m.Name)
	}
	maps.DeleteFunc(x.above, func(name string, _ bool) bool { return x.target.has(name) })
	if len(x.above) == 0 || x.Corpus.Docs[document.Folder] == len(x.folders) {
		return nil
	}
	return document.Each(x.Batches(ctx, []document.Range{{Hi: x.Corpus.Indexes()}}), func(d *document.Document) error {
		if d.Kind == document.Folder && x.above[d.Name] {
			x.folders, x.above[d.Name] = append(x.folders, d.Meta), false
		}
		return nil
	})
}

// outcome takes the error of restoring d, and returns the error that should end the extraction, if
// any. Damage does not end it if x.Lost is set.
func (x *Extraction) outcome(d document.Document, err error) error {
	if x.Lost == nil || !store.Unreadable(err) {
		return err
	}
	x.Lost(d)
	return nil
}

// restoreFiles restores text and binary files. Small files are restored side by side, one on each
// thread. Then each large file of plain text is decoded by all the threads together.
func (x *Extraction) restoreFiles(ctx context.Context, docs []document.Document) error {
	const largeSize = 8 << 20
	restore := func(d document.Document, threads int) error {
		return x.outcome(d, x.target.restoreFile(d.Meta, func(w io.Writer) error { return original.WriteFile(ctx, x.Corpus, w, d, 0, d.Size(), threads) }))
	}
	var small, large []document.Document
	for _, d := range docs {
		if d.Size() < largeSize || !d.Plain() {
			small = append(small, d)
		} else {
			large = append(large, d)
		}
	}
	threads := parallel.Threads(0)
	err := parallel.For(ctx, threads, len(small), func(t parallel.Task) error { return restore(small[t.Index], 1) })
	for ; err == nil && len(large) > 0; large = large[1:] {
		err = restore(large[0], threads)
	}
	return err
}

func (x *Extraction) writeRecords(ctx context.Context, w io.Writer, ranges []document.Range) error {
	out := &lineWriter{Writer: bufio.NewWriterSize(w, 256<<10)}
	for batch, err := range x.Batches(ctx, ranges) {
		if err == nil && x.Lost == nil {
			err = original.WriteFiles(ctx, x.Corpus, out, batch, parallel.Threads(0))
		}
		for i := 0; x.Lost != nil && i < len(batch) && err == nil; i++ {
			err = original.WriteFiles(ctx, x.Corpus, out, batch[i:i+1], 1)
			if store.Unreadable(err) {
				err = x.outcome(batch[i], x.Reread(out, batch[i]))
			}
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// A lineWriter writes records, one for each call of Write, and keeps each on a line of its own. The
// last record of an input may lack a line end, and yet be followed by a record from another input.
type lineWriter struct {
	*bufio.Writer
	open bool // the last record had no line end
}

func (w *lineWriter) Write(record []byte) (int, error) {
	if w.open {
		_ = w.WriteByte('\n') // the next write repeats any error
	}
	w.open = !bytes.HasSuffix(record, []byte{'\n'})
	return w.Writer.Write(record)
}
