package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/ingest"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/store"
)

// NoDirectory is the [BuildOptions].Directory that leaves out the rank/select
// directories. The archive is smaller, and queries scan more of it.
const NoDirectory = -1

const (
	defaultDirectory   = 1
	defaultSegmentSize = 256 << 20
)

// A Layout is how an archive's codewords are arranged. It changes no answer.
type Layout uint8

// The layouts.
const (
	// Tree scatters their bytes into a wavelet tree, which is an index.
	Tree Layout = iota
	// Flat keeps them in text order, so that every search is a [Scan].
	Flat
)

// String returns "tree" or "flat".
func (l Layout) String() string {
	if l == Flat {
		return "flat"
	}
	return "tree"
}

// BuildOptions are the settings of [Build]. The zero value is the default.
type BuildOptions struct {
	// Force allows replacing a file at the output path.
	Force bool
	// Coder makes the codewords. The default is [coders.Plain], which is the smallest.
	Coder  coders.Coder
	Layout Layout
	// Directory is the most that a tree's rank/select directories may take, in
	// percent of the text, up to 100. The default is 1. See also [NoDirectory].
	Directory float64
	// SegmentSize is the most text in one segment, up to 1 GiB. The default is
	// 256 MiB. It bounds the build's memory, and changes no answer.
	SegmentSize int64
	// Threads limits the goroutines at work; the default is one for each core.
	// It does not change the archive.
	Threads int

	// Include, unless empty, keeps only the files of a folder that match one of
	// its globs. Exclude leaves out the files and folders that match one. A glob
	// with no slash is held against the last element of a name; "**" crosses
	// slashes.
	Include, Exclude []string
	// Stdin is what the path "-" reads. The default is [os.Stdin].
	Stdin io.Reader

	// Notice, if not nil, is told of each file that is skipped, and why.
	Notice func(message string)
	// Progress, if not nil, is told the bytes read so far and the bytes expected,
	// which is 0 if that is not known. Calls come one at a time.
	Progress func(done, total int64)
}

// Build writes the archive output from paths: files, folders, or "-" for
// standard input. Each file becomes a document, named by its cleaned path with
// no leading "/" or "../". Documents keep the order of paths, and a folder's go
// in the byte order of their names.
//
// The archive appears whole or not at all. If output exists and opts.Force is
// not set, the error wraps [io/fs.ErrExist].
func Build(ctx context.Context, output string, paths []string, opts BuildOptions) (_ Summary, err error) {
	settings, err := opts.settings()
	if err != nil {
		return Summary{}, err
	}
	lister := ingest.Lister{Include: opts.Include, Exclude: opts.Exclude, Output: output, Notice: opts.Notice}
	if lister.Notice == nil {
		lister.Notice = func(string) {}
	}
	files, err := lister.List(ctx, paths)
	if err != nil {
		return Summary{}, err
	}
	if opts.Progress != nil {
		total := expectedSize(files)
		settings.Progress = func(done int) { opts.Progress(int64(done), total) }
	}
	if opts.Stdin == nil {
		opts.Stdin = os.Stdin
	}

	w, err := store.Create(output, opts.Force)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	totals, err := corpus.Write(ctx, w, ingest.Inputs(ctx, files, opts.Stdin), settings)
	if err != nil {
		return Summary{}, err
	}
	return summarize(totals), nil
}

func (o BuildOptions) settings() (corpus.Options, error) {
	percent := cmp.Or(o.Directory, defaultDirectory)
	if percent == NoDirectory {
		percent = 0
	}
	if valid := percent >= 0 && percent <= 100; !valid {
		return corpus.Options{}, fmt.Errorf("a directory of %v%% is %w; give 0 to 100", percent, ErrOutOfRange)
	}
	if o.SegmentSize < 0 || o.SegmentSize > corpus.MaxSegmentSize {
		return corpus.Options{}, fmt.Errorf("a segment size of %d bytes is %w; give up to 1 GiB", o.SegmentSize, ErrOutOfRange)
	}
	if o.Layout > Flat {
		return corpus.Options{}, fmt.Errorf("layout %d is %w; give Tree or Flat", o.Layout, ErrOutOfRange)
	}
	if o.Coder == nil {
		o.Coder = coders.Plain{}
	}
	return corpus.Options{
		Options:     segment.Options{Coder: o.Coder, Flat: o.Layout == Flat, Directory: percent / 100, Threads: parallel.Threads(o.Threads)},
		SegmentSize: int(cmp.Or(o.SegmentSize, defaultSegmentSize)),
	}, nil
}

func expectedSize(files []ingest.File) int64 {
	var total int64
	for _, f := range files {
		if f.Stream {
			return 0
		}
		total += int64(f.Size)
	}
	return total
}
