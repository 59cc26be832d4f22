package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/ingest"
)

// An Unpacking says which .gz, .bz2, .xz, .zst, .tar and .zip files are opened, so that
// their contents become the documents. The others are stored as they are.
type Unpacking uint8

// The unpackings.
const (
	// UnpackNamed opens those that are given as paths, and standard input.
	UnpackNamed Unpacking = iota
	// UnpackAll also opens those in folders and in one another.
	UnpackAll
	// UnpackNone opens none.
	UnpackNone
)

// unpackings has the engine's names for the public constants.
var unpackings = [...]document.Unpacking{UnpackNamed: document.UnpackNamed, UnpackAll: document.UnpackAll, UnpackNone: document.UnpackNone}

const defaultStdinName = "stdin"

// reader returns what turns files into documents, as the options say. It fails if they are invalid, or if two of
// them contradict each other.
func (o *WriteOptions) reader() (r *ingest.Reader, err error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	unpack, fields := o.Unpack, o.textFields()
	switch {
	case len(fields) == 0 && (o.IDField != "" || o.SkipBad):
		return nil, fmt.Errorf("%v and %v are for records; name their text with %v", advice.IDField, advice.SkipBad, advice.TextField)
	case o.Encoding != "" && o.ForceEncoding != "":
		return nil, fmt.Errorf("give %v or %v, not both", advice.Encoding, advice.ForceEncoding)
	case len(fields) > 0 && o.Markup:
		return nil, fmt.Errorf("%v is for files, and not for the text of records; give it or %v", advice.Markup, advice.TextField)
	case o.RemoveSources && o.Sync:
		return nil, fmt.Errorf("%v empties the folders that %v mirrors; give one of them", advice.RemoveSources, advice.Sync)
	case len(fields) > 0 && unpack == UnpackNamed:
		unpack = UnpackAll // a folder of compressed JSONL is the usual dataset
	}
	r = &ingest.Reader{
		Stdin: o.Stdin, StdinName: document.Name(cmp.Or(o.StdinName, defaultStdinName)), SkipBad: o.SkipBad, OnlyCopies: o.RemoveSources,
		MaxExpansion: o.MaxExpansion, KeepPartial: o.KeepPartial,
		Asked: document.Reading{
			Encoding: cmp.Or(o.Encoding, o.ForceEncoding), ForceEncoding: o.ForceEncoding != "", Markup: o.Markup,
			TextFields: strings.Join(fields, "\x00"), IDField: o.IDField, Unpacking: unpackings[unpack],
		},
	}
	if r.Stdin == nil {
		r.Stdin = os.Stdin
	}
	r.Filter, err = glob.NewFilter(o.Include, o.Exclude)
	r.Notices = &ingest.Notices{Tell: o.notice, Idle: r.Idle()}
	return r, err
}

// textFields returns the paths of a record's text, each once.
func (o *WriteOptions) textFields() (paths []string) {
	for _, path := range append([]string{o.TextField}, o.TextFields...) {
		if path != "" && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// An intake is the documents that are to be stored in an archive.
type intake struct {
	reader    *ingest.Reader
	documents iter.Seq2[document.Input, error]
	// distinctNames says that the names are already known to differ.
	distinctNames bool
	size          int64 // of all the files, or 0 if that is not known
	files         []ingest.File
	folders       []ingest.Folder // those that were given
}

// A source is where documents come from. It fills in an intake that has only its reader, for the
// archive at a path.
type source func(ctx context.Context, archive string, in *intake) error

func (from source) open(ctx context.Context, archive string, opts *WriteOptions) (*intake, error) {
	reader, err := opts.reader()
	if err != nil {
		return nil, err
	}
	in := &intake{reader: reader}
	return in, from(ctx, archive, in)
}

var errNotOnDisk = errors.New("only Build and Add, which are given paths, take RemoveSources")

func fromFiles(system ingest.FileSystem, paths []string) source {
	return func(ctx context.Context, archive string, in *intake) error {
		r := in.reader
		if _, onDisk := system.(ingest.Host); r.OnlyCopies && !onDisk {
			return errNotOnDisk
		}
		lister := ingest.Lister{FileSystem: system, Filter: r.Filter, Unpack: r.Asked.Unpacking == document.UnpackAll, Output: archive, StdinName: r.StdinName, Notices: r.Notices}
		files, err := lister.List(ctx, paths)
		in.documents, in.files, in.folders, r.LeftOut = r.Inputs(ctx, system, files), files, lister.Folders, lister.LeftOut
		if err != nil || r.MayUnpack(files) {
			return err
		}
		in.distinctNames = true
		for _, f := range files {
			if f.Stream {
				in.size = 0
				break
			}
			in.size += int64(f.Size)
		}
		return nil
	}
}

func fromReaders(inputs iter.Seq2[Input, error]) source {
	return func(ctx context.Context, _ string, in *intake) error {
		if in.reader.OnlyCopies {
			return errNotOnDisk
		}
		in.documents = in.reader.NamedInputs(ctx, func(yield func(ingest.Named, error) bool) {
			inputs(func(input Input, err error) bool { return yield(ingest.Named(input), err) })
		})
		return nil
	}
}
