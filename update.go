package wtc

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// A Change is what [Add] or [Remove] did, and the archive after it. The counts leave out folders,
// and a document that is replaced counts as both added and removed.
type Change struct {
	Summary
	Added   int64 `json:"added"`
	Removed int64 `json:"removed"`
	// Gone is how many of the removed documents were not replaced, but taken out by [WriteOptions].Sync.
	Gone int64 `json:"gone,omitempty"`
}

// An Action is one thing that a change does to a file, or to a record that is named by an id.
type Action struct {
	// Kind is "add", "replace" or "remove"; the last two drop the earlier text. It is "keep" if that text stays as
	// a version, and "move" if it stays because a new file has the same bytes. "delete" is for a file on disk.
	Kind string `json:"action"`
	Name string `json:"file"`
	// As is the name under which the text stays.
	As string `json:"as,omitempty"`
}

// Add stores paths, as [Build] does, after the documents that the archive has. A document replaces
// one of the same name, with a notice, unless opts.KeepOld is set. The time that Add takes depends
// on what is added, and not on the archive's size, though now and then Add also merges the small
// segments that have piled up.
//
// Like every change, it takes effect whole or not at all, and waits while another is
// under way. An [Archive] that is open keeps the state in which it was opened.
func Add(ctx context.Context, archive string, paths []string, opts WriteOptions) (Change, error) {
	return add(ctx, archive, fromFiles(ingest.Host{}, paths), &opts)
}

// AddFS is [Add] for all that is in a file system, which it reads as [BuildFS] does.
func AddFS(ctx context.Context, archive string, fsys fs.FS, opts WriteOptions) (Change, error) {
	return add(ctx, archive, fromFiles(ingest.FS(fsys), []string{"."}), &opts)
}

// AddFrom is [Add] for named readers, which it reads as [BuildFrom] does.
func AddFrom(ctx context.Context, archive string, inputs iter.Seq2[Input, error], opts WriteOptions) (Change, error) {
	return add(ctx, archive, fromReaders(inputs), &opts)
}

func add(ctx context.Context, archive string, from source, opts *WriteOptions) (Change, error) {
	in, err := from.open(ctx, archive, opts)
	if err != nil {
		return Change{}, err
	}
	if _, err := os.Lstat(archive); opts.Create && errors.Is(err, fs.ErrNotExist) {
		s, err := in.build(ctx, archive, false, opts)
		return Change{Summary: s, Added: s.Documents}, err
	}
	return in.add(ctx, archive, opts)
}

// add stores the documents in an archive that exists.
func (in *intake) add(ctx context.Context, archive string, opts *WriteOptions) (_ Change, err error) {
	e, err := opts.edit(ctx, archive, &in.size)
	if err != nil {
		return Change{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	lacks := func(setting advice.Term, f store.Feature) error {
		return fmt.Errorf("%v needs format %d, and this archive has format %d; %v upgrades it", setting, f, e.Version, advice.Compact)
	}
	if opts.Markup && !e.Version.Has(store.Markup) {
		return Change{}, lacks(advice.Markup, store.Markup)
	} else if opts.RemoveSources && !e.Version.Has(store.Origins) { // or a later sync would remove the only copies
		return Change{}, lacks(advice.RemoveSources, store.Origins)
	}
	var removed edit.Removed
	done, err := change(ctx, e, func() (_ int, err error) {
		how := edit.AddOptions{KeepOld: opts.KeepOld, Unchecked: in.reader.Unchecked}
		if opts.Sync {
			how.Sync, err = e.Sync(ctx, in.syncOptions(opts.Force))
			in.reader.Sync, in.size = how.Sync, 0
		}
		if err == nil {
			removed, err = e.Add(ctx, in.documents, how)
		}
		in.reader.Notices.Finish(err == nil)
		return removed.Replaced + removed.Gone, err
	})
	if err != nil {
		return Change{}, err
	}
	done.BadLines, done.Gone = int64(in.reader.Notices.BadLines()), int64(removed.Gone)
	if opts.RemoveSources {
		err = in.removeSources(ctx, archive, opts)
	}
	return done, err
}

func (in *intake) syncOptions(force bool) edit.SyncOptions {
	opts := edit.SyncOptions{PassedOver: in.reader.PassedOver, Selects: in.reader.Selects, Force: force}
	for _, f := range in.folders {
		opts.Folders = append(opts.Folders, edit.Folder(f))
	}
	return opts
}

// edit opens an archive for a change that is expected to store *size bytes, and that keeps the archive's form.
func (o *WriteOptions) edit(ctx context.Context, archive string, size *int64) (*edit.Editor, error) {
	e, err := edit.Open(ctx, archive, o.editing(size))
	if err != nil {
		return nil, err
	}
	if o.form(e.Form) != e.Form {
		err := errors.New("only Compact changes an archive's coder, layout, directory, segment size, packing or parity")
		return nil, errors.Join(err, e.Close())
	}
	return e, nil
}

// change calls apply, and commits the result. apply returns how many documents it removed.
func change(ctx context.Context, e *edit.Editor, apply func() (int, error)) (Change, error) {
	before := e.Documents()
	removed, err := apply()
	if err != nil {
		return Change{}, err
	}
	after, err := summarize(e.Finish(ctx))
	if err != nil {
		return Change{}, err
	}
	return Change{Summary: after, Added: after.Documents - int64(before-removed), Removed: int64(removed)}, nil
}
