package wtc

import (
	"context"

	"github.com/wtc/wtc/internal/restore"
)

// ExtractOptions are the settings of [Archive.Extract] and [Salvage].
type ExtractOptions struct {
	// Names selects documents, as for [Archive.Documents]. The default is all.
	Names []string
	// Force allows replacing files, and the modes and times of folders that exist.
	Force bool
	// SetID also restores the setuid and setgid bits of files. Since owners are not kept,
	// such a program would run as whoever extracted it.
	SetID bool
	// Notice, if not nil, is told if any such bits are left off.
	Notice func(message string)
}

func (o ExtractOptions) restoring() restore.Options {
	return restore.Options{Force: o.Force, SetID: o.SetID, Notice: o.Notice}
}

// Extract restores files, links and folders under dir, which it makes if need be,
// with their modes and times. It writes nothing outside dir, and no file in part.
// If a file exists and opts.Force is not set, it writes nothing at all, and the error
// wraps [io/fs.ErrExist]. Records go back into their JSONL files, which get those that are selected.
func (a *Archive) Extract(ctx context.Context, dir string, opts ExtractOptions) error {
	spans, err := a.corpus.Select(ctx, opts.Names)
	if err != nil {
		return err
	}
	x := restore.Extraction{Corpus: a.corpus, Batches: a.corpus.InSpans, Options: opts.restoring()}
	return x.Run(ctx, dir, spans)
}
