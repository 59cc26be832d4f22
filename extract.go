package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/restore"
	"github.com/wtc/wtc/internal/segment"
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

// Extract restores files, links and folders under dir, which it makes if need be,
// with their modes and times. It writes nothing outside dir, and no file in part.
// If a file exists and opts.Force is not set, it writes nothing at all, and the error
// wraps [io/fs.ErrExist].
func (a *Archive) Extract(ctx context.Context, dir string, opts ExtractOptions) error {
	x := extraction{ExtractOptions: opts, corpus: a.corpus, failed: func(_ corpus.Document, err error) error { return err }}
	return x.run(ctx, dir, a.corpus.Batches(ctx, opts.Names...))
}

type extraction struct {
	ExtractOptions
	corpus *corpus.Corpus
	// failed decides whether a document that is damaged ends it.
	failed func(corpus.Document, error) error
	target *restore.Target
}

// run goes through the batches twice.
func (x *extraction) run(ctx context.Context, dir string, batches iter.Seq2[[]corpus.Document, error]) (err error) {
	if x.target, err = restore.Open(dir, x.Force, x.SetID); err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, x.target.Close()) }()
	folders, links, err := x.survey(batches)
	if err == nil {
		err = x.target.Folders(folders)
	}
	if err != nil {
		return err
	}
	for batch, err := range batches {
		if err == nil {
			err = x.restoreFiles(ctx, batch)
		}
		if err != nil {
			return err
		}
	}
	for _, link := range links {
		if err := cmp.Or(ctx.Err(), x.target.File(link, nil)); err != nil {
			return err
		}
	}
	return nil
}

// survey checks that there is room for the documents, and returns those that are no files.
func (x *extraction) survey(batches iter.Seq2[[]corpus.Document, error]) (folders, links []segment.Meta, _ error) {
	var setID []string
	for batch, err := range batches {
		for _, d := range distinct(batch) {
			switch err = cmp.Or(err, x.target.Vacant(d.Meta)); {
			case d.Kind == segment.Folder:
				folders = append(folders, d.Meta)
			case d.Kind == segment.Link:
				links = append(links, d.Meta)
			case d.Mode&(fs.ModeSetuid|fs.ModeSetgid) != 0 && !x.SetID:
				setID = append(setID, d.Name)
			}
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if len(setID) > 0 && x.Notice != nil {
		x.Notice(fmt.Sprintf("the setuid and setgid bits of %s are left off (files in all: %d); --same-permissions restores them", setID[0], len(setID)))
	}
	return folders, links, nil
}

// distinct returns docs in their order in the archive, each once, though names may overlap.
func distinct(docs []corpus.Document) []corpus.Document {
	docs = slices.SortedFunc(slices.Values(docs), func(a, b corpus.Document) int { return cmp.Compare(a.Index, b.Index) })
	return slices.CompactFunc(docs, func(a, b corpus.Document) bool { return a.Index == b.Index })
}

// restoreFiles gives the threads a small document each, and then all of them
// each large one.
func (x *extraction) restoreFiles(ctx context.Context, docs []corpus.Document) error {
	const largeSize = 8 << 20
	restore := func(d corpus.Document, threads int) error {
		err := x.target.File(d.Meta, func(w io.Writer) error { return x.corpus.WriteFile(ctx, w, d, 0, d.Size(), threads) })
		if errors.Is(err, ErrDamaged) {
			return x.failed(d, err)
		}
		return err
	}
	var small, large []corpus.Document
	for _, d := range distinct(docs) {
		switch {
		case d.Kind == segment.Link || d.Kind == segment.Folder:
		case d.Size() < largeSize || !d.Plain():
			small = append(small, d)
		default:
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
