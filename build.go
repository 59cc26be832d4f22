package wtc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"time"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// Build writes the archive output from paths: files, folders, or "-" for
// standard input. Each file becomes a document, named by its cleaned path with
// no leading "/" or "../". Documents keep the order of paths, and the files of a
// folder go in the byte order of their names. docs/files.md says what is kept of
// each kind of file, and how its encoding is found.
//
// The archive can be read by nobody who could not read all of its files.
//
// The archive appears whole or not at all. If output exists and opts.Force is
// not set, the error wraps [io/fs.ErrExist].
func Build(ctx context.Context, output string, paths []string, opts WriteOptions) (Summary, error) {
	return build(ctx, output, fromFiles(ingest.Host{}, paths), &opts)
}

// BuildFS is [Build] for all that is in a file system, which it reads as Build
// does the folder ".". A file whose mode is 0 is stored with 0644, and such a
// folder with 0755. A symbolic link needs an [fs.ReadLinkFS].
func BuildFS(ctx context.Context, output string, fsys fs.FS, opts WriteOptions) (Summary, error) {
	return build(ctx, output, fromFiles(ingest.FS(fsys), []string{"."}), &opts)
}

// An Input is a file that [BuildFrom] or [AddFrom] takes from a reader.
type Input struct {
	// Name is a path, which is cleaned as [Build] cleans one. No two inputs may
	// get the same name.
	Name string
	// Body is read before the next input is asked for. It is not closed.
	Body io.Reader
	// Mode is the permissions, which are 0644 by default.
	Mode fs.FileMode
	// ModTime may be left zero, for a file that has no time.
	ModTime time.Time
}

// BuildFrom is [Build] for files that a program holds in memory or produces one
// after another. Each input is read as a file of its name among Build's paths
// would be: its encoding is found, a compressed one is opened, and with
// opts.TextField it is split into records.
//
// The iteration runs on another goroutine than the caller's. An error that it
// yields, or that a Body returns, ends the build and leaves no archive.
func BuildFrom(ctx context.Context, output string, inputs iter.Seq2[Input, error], opts WriteOptions) (Summary, error) {
	return build(ctx, output, fromReaders(inputs), &opts)
}

func build(ctx context.Context, output string, from source, opts *WriteOptions) (Summary, error) {
	if opts.streams(output) && opts.RemoveSources {
		return Summary{}, fmt.Errorf("an archive that goes to standard output cannot be read back, as %v needs; name a file", advice.RemoveSources)
	}
	in, err := from.open(ctx, output, opts)
	if err != nil {
		return Summary{}, err
	}
	return in.build(ctx, output, opts.Force, opts)
}

// build stores the documents in a new archive. replace says that it may replace a file.
func (in *intake) build(ctx context.Context, output string, replace bool, opts *WriteOptions) (_ Summary, err error) {
	e, err := opts.create(ctx, output, replace, opts.form(defaultForm), &in.size)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	if in.distinctNames && opts.Report == nil {
		err = e.Append(ctx, in.documents)
	} else {
		_, err = e.Add(ctx, in.documents, edit.AddOptions{KeepOld: opts.KeepOld, Unchecked: in.reader.Unchecked})
	}
	in.reader.Notices.Finish(err == nil)
	if err != nil {
		return Summary{}, err
	}
	s, err := summarize(e.Commit(ctx))
	s.BadLines = int64(in.reader.Notices.BadLines())
	if err == nil && opts.RemoveSources {
		err = in.removeSources(ctx, output, opts)
	}
	return s, err
}
