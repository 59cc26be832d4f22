package wtc

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/write/edit"
)

// Merge writes the archive output, as [Build] does, from the documents of the given archives, in
// their order. A folder stands for all the archives in it. Where several documents have one name,
// the last is kept, with a notice, unless opts.KeepOld is set. Records that are named FILE#LINE are kept or replaced together,
// by the name of their file.
func Merge(ctx context.Context, output string, archives []string, opts WriteOptions) (_ Summary, err error) {
	if err := opts.validateWithoutFiles(); err != nil {
		return Summary{}, err
	}
	var size int64
	// The output is locked first, since it may be among the inputs.
	e, err := opts.create(ctx, output, opts.Force, defaultForm, &size)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	archives, err = shards.Find(archives)
	if err != nil {
		return Summary{}, err
	}
	if err := e.Merge(ctx, archives, edit.MergeOptions{FormFor: opts.form, KeepOld: opts.KeepOld, Size: &size}); err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}
