// Package edit makes the next state of an archive: it builds a new archive, adds and removes
// documents, and merges archives.
//
// A segment never changes once it is written. An [Editor] stores new documents in new segments, and
// removes a document by noting a gap in the manifest. Replacing a document does both. Here the
// brackets are segments, and a document in parentheses lies in a gap:
//
//	build a b c   [a b c]
//	add d         [a b c] [d]
//	remove a      [(a) b c] [d]
//	add b again   [(a) (b) c] [d] [b]
//
// Small segments and gaps slow searches down, so [Editor.Finish] rewrites the last segments when
// there are too many of either, here perhaps as [c d b]. Readers see none of a change until it is
// committed.
package edit

import (
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/base/panics"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/segment/build"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// Options are the settings of an [Editor].
type Options struct {
	Threads int // how many threads build a segment
	// Level trades the time to pack a segment against its size. See [build.Packing].
	Level int
	// Stream, unless it is nil, is where a new archive goes, in place of a file at its path. Check is as for
	// [store.CreateStream].
	Stream io.Writer
	Check  func(archive io.ReaderAt, size int) error
	// DryRun says that the change is worked out and reported, but never made.
	DryRun bool
	// Notice is called with each message for the user.
	Notice func(string)
	// Report, unless it is nil, is called with each action of a change, once the change has taken effect.
	Report func(Action)
	// Progress is called after each chunk, with the number of bytes of text and data in the chunk.
	Progress func(bytes int)
}

func (o Options) waiting(path string) func() {
	return func() { o.Notice("waiting for another command to finish writing " + path) }
}

// An Editor makes the next state of an archive, which takes effect when it is committed.
// It must be closed.
type Editor struct {
	Options
	manifest.State
	w *store.Writer
	exposure
	// notices and actions are for the user, once the change has taken effect.
	notices []string
	actions []Action
	oldRows int  // how many of the rows the archive had when it was opened
	dirty   bool // there is a change to commit
}

// Create starts an archive with no documents, in the newest format. See [store.Create].
func Create(ctx context.Context, path string, replace bool, form manifest.Form, opts Options) (*Editor, error) {
	var w *store.Writer
	var err error
	switch {
	case opts.DryRun && opts.Stream != nil:
		w, err = store.CreateStream(ctx, path, io.Discard, nil)
	case opts.DryRun:
		w, err = store.RehearseCreate(ctx, path, replace)
	case opts.Stream != nil:
		w, err = store.CreateStream(ctx, path, opts.Stream, opts.Check)
	default:
		w, err = store.Create(ctx, path, replace, opts.waiting(path))
	}
	if err != nil {
		return nil, err
	}
	form.Version = store.Newest
	return newEditor(w, form, opts), nil
}

// newEditor returns the editor of an archive that has no documents yet.
func newEditor(w *store.Writer, form manifest.Form, opts Options) *Editor {
	e := &Editor{Options: opts, w: w, dirty: true}
	e.setForm(form)
	return e
}

// setForm makes form the settings of all that is written from now on.
func (e *Editor) setForm(form manifest.Form) {
	largest := 0
	for _, r := range e.Rows {
		largest = max(largest, r.Location.Size())
	}
	e.Form = form
	e.w.SetParity(form.Parity, largest)
	e.w.SetTight(form.Pack != pack.None)
}

// Open starts a change to an archive. See [store.Edit].
func Open(ctx context.Context, path string, opts Options) (*Editor, error) {
	open := store.Edit
	if opts.DryRun {
		open = store.RehearseEdit
	}
	w, err := open(ctx, path, opts.waiting(path))
	if err != nil {
		return nil, err
	}
	e := &Editor{Options: opts, w: w}
	err = e.Read(func(c *corpus.Corpus) error {
		return c.Guard(func() error {
			e.State = manifest.Decode(c.Files[0].Version(), c.Files[0].Manifest())
			return nil
		})
	})
	if err != nil {
		return nil, errors.Join(err, w.Close())
	}
	e.oldRows = len(e.Rows)
	e.setForm(e.Form)
	return e, nil
}

// Replacement starts an archive with no documents, which takes the place of e's archive when it is
// committed.
func (e *Editor) Replacement(form manifest.Form) (*Editor, error) {
	w, err := e.w.Replacement(form.Version)
	if err != nil {
		return nil, err
	}
	return newEditor(w, form, e.Options), nil
}

// Close ends the change, and undoes it unless it was committed.
func (e *Editor) Close() error { return e.w.Close() }

// Read calls read with the archive as the editor has it now, including changes that are not yet
// committed. The corpus is closed when read returns.
func (e *Editor) Read(read func(*corpus.Corpus) error) error {
	c, err := e.view()
	if err != nil {
		return err
	}
	return errors.Join(read(c), c.Close())
}

func (e *Editor) view() (*corpus.Corpus, error) {
	before, err := e.w.Before()
	if err != nil {
		return nil, err
	} else if before != nil && len(e.Rows) == e.oldRows {
		return corpus.New(store.NewSet(e.w.Path(), before), e.State)
	}
	f, err := e.w.View()
	switch {
	case before == nil && err == nil:
		return corpus.New(store.NewSet(e.w.Path(), f), e.State)
	case before == nil:
		return nil, err
	case err != nil:
		return nil, errors.Join(err, before.Close())
	}
	// In a dry run, the new segments lie in a file of their own.
	old := e.State
	old.Rows = e.Rows[:e.oldRows]
	return corpus.New(store.NewSet(e.w.Path(), before, f), old, manifest.State{Form: e.Form, Rows: e.Rows[e.oldRows:]})
}

// Append stores documents after all the others. It does not look at their names, so the caller must
// see to it that no name occurs twice in the archive. [Editor.Add] replaces documents of the same
// name.
func (e *Editor) Append(ctx context.Context, inputs iter.Seq2[document.Input, error]) (err error) {
	// The threads take turns at the iterator, which iter.Pull allows only if the
	// goroutine that calls it is not locked to a thread, as the caller's may be.
	var wg sync.WaitGroup
	var relay panics.Relay
	wg.Go(func() {
		relay.Run(func() {
			next, stop := iter.Pull2(inputs)
			defer stop()
			err = e.appendSegments(ctx, &chunker{next: next, admit: e.admit, form: e.Form, progress: e.Progress, census: &e.Census})
		}, nil)
	})
	wg.Wait()
	relay.Resume()
	return err
}

func (e *Editor) appendSegments(ctx context.Context, c *chunker) error {
	opts := build.Options{Rule: e.Rule(), Coder: e.Coder, Flat: e.Flat, Directory: e.Directory, Times: e.Version.Has(store.LineTimes), Threads: e.Threads}
	for continued := false; c.state != done; c.used = 0 {
		built, err := build.Segment(ctx, c.fill, opts)
		if err != nil {
			return err
		} else if built.Docs == 0 && !continued {
			continue
		}
		mode := e.Pack
		if e.DryRun {
			mode = pack.None // which is quicker
		}
		if err := built.Pack(ctx, build.Packing{Mode: mode, Level: e.Level, Version: e.Version, Before: e.storedBytes(), Threads: e.Threads}); err != nil {
			return err
		}
		loc, err := e.w.Append(built.Sections)
		if err != nil {
			return err
		}
		e.Rows, e.dirty, continued = append(slices.Clip(e.Rows), manifest.Row{Location: loc, Shape: built.Shape}), true, built.Continues
	}
	return nil
}

// storedBytes returns the bytes of text and data in the archive's segments so far.
func (e *Editor) storedBytes() (n int) {
	for _, r := range e.Rows {
		n += r.Shape.Size.Stored()
	}
	return n
}

// Commit makes the change take effect, unless it is a dry run, and returns the archive's totals. After a dry run
// those lack the file's size.
func (e *Editor) Commit(ctx context.Context) (manifest.Totals, error) {
	err := ctx.Err()
	if err == nil && e.dirty && !e.DryRun {
		err = e.w.Commit(e.Encode())
	}
	if err != nil {
		return manifest.Totals{}, err
	}
	for _, message := range e.notices {
		e.Notice(message)
	}
	for _, action := range e.actions {
		e.Report(action)
	}
	e.notices, e.actions = nil, nil
	e.warnOfExposure()
	if e.DryRun {
		return e.Totals(0), nil
	}
	return e.Totals(e.w.Size()), nil
}
