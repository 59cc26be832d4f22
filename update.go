package wtc

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/edit"
	"github.com/wtc/wtc/internal/ingest"
	"github.com/wtc/wtc/internal/shards"
	"github.com/wtc/wtc/internal/store"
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
	var removed edit.Removed
	done, err := change(ctx, archive, opts, &in.size, func(e *edit.Editor) (_ int, err error) {
		if opts.Markup && !e.Version.Has(store.Markup) {
			return 0, fmt.Errorf("%v needs format 2, and this archive has format 1; %v upgrades it", advice.Markup, advice.Compact)
		}
		how := edit.AddOptions{KeepOld: opts.KeepOld}
		if opts.Sync {
			how.Sync, err = e.Sync(ctx, in.covers)
			in.reader.Unchanged, in.size = how.Sync.Unchanged, 0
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
	return done, nil
}

// Remove takes documents out of an archive. Names are as for [Archive.Documents], but a name that
// stands for every document, as "/" does, is refused. No answer includes the documents again, but
// their bytes may stay in the file until [Compact].
func Remove(ctx context.Context, archive string, names []string, opts WriteOptions) (Change, error) {
	if err := opts.filtersNothing(); err != nil {
		return Change{}, err
	}
	return change(ctx, archive, &opts, new(int64), func(e *edit.Editor) (int, error) {
		if len(names) == 0 {
			return 0, nil
		}
		if i := slices.IndexFunc(names, func(name string) bool { return name != "" && document.Name(name) == "" }); i >= 0 {
			return 0, fmt.Errorf("%q stands for every document; name those to remove, or delete the archive", names[i])
		}
		return e.Remove(ctx, names)
	})
}

// change opens an archive for editing, calls apply, and commits the result. apply returns how many
// documents it removed.
func change(ctx context.Context, archive string, opts *WriteOptions, size *int64, apply func(*edit.Editor) (int, error)) (_ Change, err error) {
	e, err := edit.Open(ctx, archive, opts.editing(size))
	if err != nil {
		return Change{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	if err := opts.keepsForm(e.Form); err != nil {
		return Change{}, err
	}
	before := e.Documents()
	removed, err := apply(e)
	if err != nil {
		return Change{}, err
	}
	after, err := summarize(e.Finish(ctx))
	if err != nil {
		return Change{}, err
	}
	return Change{Summary: after, Added: after.Documents - int64(before-removed), Removed: int64(removed)}, nil
}

// Compact rewrites an archive as a fresh build of its documents would be, with nothing left of
// removed documents. The result is in the newest format, whichever the archive had. Compact needs
// room for a second copy.
func Compact(ctx context.Context, archive string, opts WriteOptions) (_ Summary, err error) {
	if err := opts.filtersNothing(); err != nil {
		return Summary{}, err
	}
	var size int64
	old, err := edit.Open(ctx, archive, opts.editing(&size))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, old.Close()) }()
	form, err := opts.form(old.Upgraded())
	if err != nil {
		return Summary{}, err
	}
	e, err := old.Replacement(form)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	err = old.Read(func(c *corpus.Corpus) error {
		size = int64(c.Totals().Kept.Stored())
		return e.Append(ctx, edit.Inputs(ctx, c, 0))
	})
	if err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}

// Merge writes the archive output, as [Build] does, from the documents of the given archives, in
// their order. A folder stands for all the archives in it. Where several documents have one name,
// the last is kept, with a notice. Records that are named FILE#LINE are kept or replaced together,
// by the name of their file.
func Merge(ctx context.Context, output string, archives []string, opts WriteOptions) (_ Summary, err error) {
	if err := opts.filtersNothing(); err != nil {
		return Summary{}, err
	}
	var size int64
	// The output is locked first, since it may be among the inputs.
	e, err := edit.Create(ctx, output, opts.Force, defaultForm, opts.editing(&size))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	archives, err = shards.Find(archives)
	if err != nil {
		return Summary{}, err
	}
	if err := e.Merge(ctx, archives, opts.form, &size); err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}
