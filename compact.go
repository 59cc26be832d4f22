package wtc

import (
	"context"
	"errors"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/write/edit"
)

// Compact rewrites an archive as a fresh build of its documents would be, with nothing left of
// removed documents. The result is in the newest format, whichever the archive had. Compact needs
// room for a second copy.
func Compact(ctx context.Context, archive string, opts WriteOptions) (_ Summary, err error) {
	if err := opts.validateWithoutFiles(); err != nil {
		return Summary{}, err
	}
	if opts.DryRun {
		return Summary{}, errors.New("a dry run is for changes to documents, and Compact makes none")
	}
	var size int64
	old, err := edit.Open(ctx, archive, opts.editing(&size))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, old.Close()) }()
	e, err := old.Replacement(opts.form(old.Upgraded()))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	err = old.Read(func(c *corpus.Corpus) error {
		size = int64(c.Totals().Kept.Stored())
		return e.Append(ctx, edit.KeepingUnnamed(edit.Inputs(ctx, c, 0)))
	})
	if err != nil {
		return Summary{}, err
	}
	return summarize(e.Commit(ctx))
}
