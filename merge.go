package wtc

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/edit"
	"github.com/wtc/wtc/internal/shards"
)

// Merge writes the archive output, as [Build] does, from the documents of archives in
// their order, of which a folder stands for all in it. Where several have a name, the last
// is kept, with a notice. Records that are named by their lines go by the name of their file.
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
	if archives, err = shards.Find(archives); err != nil {
		return Summary{}, err
	}
	if err := e.Merge(ctx, archives, opts.form, &size); err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}
