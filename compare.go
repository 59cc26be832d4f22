package wtc

import (
	"context"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/write/compare"
	"github.com/wtc/wtc/internal/write/ingest"
)

// A Comparison is the result of [Archive.Compare].
type Comparison struct {
	// Same is the number of files and links that are the same on disk and in the archive.
	Same        int64
	Differences []Difference
}

// A Difference is a file in which the disk and an archive disagree.
type Difference struct {
	Name string `json:"file"`
	// State is "differs", "not-archived", "not-on-disk", "partly-archived" for a container that may hold more than
	// the archive has or a file that it has only as NAME.partial, or "unreadable" for a file that could not be read to its end.
	State string `json:"state"`
}

// Compare decodes the documents that paths would give in [Build], and compares their bytes with the files on disk.
// It also finds the files that are missing on either side. A compressed file or a container is opened, unless the
// archive has it as it is. Modes and times are not compared.
//
// [WriteOptions] says which of opts count. An encoding is only for the names in zip files.
func (a *Archive) Compare(ctx context.Context, paths []string, opts WriteOptions) (Comparison, error) {
	if err := opts.validate(); err != nil {
		return Comparison{}, err
	}
	opts = WriteOptions{
		Include: opts.Include, Exclude: opts.Exclude, Encoding: opts.Encoding, ForceEncoding: opts.ForceEncoding, Unpack: UnpackAll,
		MaxExpansion: opts.MaxExpansion, Stdin: opts.Stdin, StdinName: opts.StdinName, Notice: opts.Notice,
	}
	var own string
	if f := a.corpus.Files[0]; f.OnDisk() {
		own = f.Path()
	}
	in, err := fromFiles(ingest.Host{}, paths).open(ctx, own, &opts)
	if err != nil {
		return Comparison{}, err
	}
	files := slices.DeleteFunc(in.files, func(f ingest.File) bool { return shards.IsArchive(f.Name) && a.reads(f.Path) })
	found, same, err := compare.Against(ctx, a.corpus, in.reader, files, in.folders)
	in.reader.Notices.Finish(err == nil)
	differences, err := convert(found, err, func(d compare.Difference) Difference { return Difference(d) })
	return Comparison{int64(same), differences}, err
}

// reads reports whether the file at path is one of the archives.
func (a *Archive) reads(path string) bool {
	return slices.ContainsFunc(a.corpus.Files, func(f *store.File) bool { return f.OnDisk() && access.Resolve(f.Path()) == access.Resolve(path) })
}

// removeSources carries out [WriteOptions].RemoveSources, once the files have been committed to an archive.
func (in *intake) removeSources(ctx context.Context, archive string, opts *WriteOptions) error {
	removed := func(path string) { opts.report(Action{Kind: "delete", Name: path}) }
	if opts.DryRun {
		for _, f := range in.files {
			if compare.IsSource(f) {
				removed(f.Path)
			}
		}
		return nil
	}
	// The files are read again with no filter, so that a container stays if any of its members was left out.
	again := WriteOptions{Encoding: opts.Encoding, ForceEncoding: opts.ForceEncoding, MaxExpansion: opts.MaxExpansion}
	reader, err := again.reader()
	if err != nil {
		return err
	}
	c, err := corpus.Open(ctx, archive)
	if err != nil {
		return fmt.Errorf("no file is removed, since the archive cannot be read back: %w", err)
	}
	defer c.Close() // it is only read
	return compare.RemoveSources(ctx, c, reader, in.files, opts.notice, removed)
}
