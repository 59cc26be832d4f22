package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/edit"
	"github.com/wtc/wtc/internal/glob"
	"github.com/wtc/wtc/internal/ingest"
)

// Build writes the archive output from paths: files, folders, or "-" for
// standard input. Each file becomes a document, named by its cleaned path with
// no leading "/" or "../". Documents keep the order of paths, and a folder's go
// in the byte order of their names. docs/files.md says what is kept of each kind
// of file, and how its encoding is found.
//
// The archive appears whole or not at all. If output exists and opts.Force is
// not set, the error wraps [io/fs.ErrExist].
func Build(ctx context.Context, output string, paths []string, opts WriteOptions) (_ Summary, err error) {
	form, err := opts.form(defaultForm)
	if err != nil {
		return Summary{}, err
	}
	in, err := opts.find(ctx, output, paths)
	if err != nil {
		return Summary{}, err
	}
	e, err := edit.Create(ctx, output, opts.Force, form, opts.editing(&in.size))
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	if inputs := in.Inputs(ctx, in.files); in.MayUnpack(in.files) {
		_, err = e.Add(ctx, inputs)
	} else { // the names are known to differ
		err = e.Append(ctx, inputs)
	}
	in.Notices.Finish()
	if err != nil {
		return Summary{}, err
	}
	s, err := summarize(e.Commit(ctx))
	s.BadLines = int64(in.Notices.BadLines())
	return s, err
}

// unpackings has the engine's names for the public constants.
var unpackings = [...]ingest.Unpacking{UnpackNamed: ingest.UnpackNamed, UnpackAll: ingest.UnpackAll, UnpackNone: ingest.UnpackNone}

// An intake is the files that are to be stored.
type intake struct {
	ingest.Reader
	files []ingest.File
	size  int64 // 0 if that is not known
}

// find lists the files of paths, for an archive.
func (o *WriteOptions) find(ctx context.Context, archive string, paths []string) (in *intake, err error) {
	if int(o.Unpack) >= len(unpackings) || o.MaxExpansion < 0 {
		return nil, fmt.Errorf("unpacking %d with an expansion of %d is %w", o.Unpack, o.MaxExpansion, ErrOutOfRange)
	}
	unpack := o.Unpack
	if o.TextField == "" && (o.IDField != "" || o.SkipBad) {
		return nil, fmt.Errorf("%v and %v are for records; name their text with %v", advice.IDField, advice.SkipBad, advice.TextField)
	} else if o.TextField != "" && unpack == UnpackNamed {
		unpack = UnpackAll
	}
	in = &intake{Reader: ingest.Reader{
		Notices: &ingest.Notices{Tell: o.notice}, Stdin: o.Stdin,
		Unpacking: unpackings[unpack], MaxExpansion: cmp.Or(o.MaxExpansion, ingest.DefaultExpansion),
		Records: ingest.Records{TextField: o.TextField, IDField: o.IDField, SkipBad: o.SkipBad},
	}}
	in.Filter, err = glob.NewFilter(o.Include, o.Exclude)
	if err != nil {
		return nil, err
	}
	if in.Stdin == nil {
		in.Stdin = os.Stdin
	}
	if o.Encoding != "" {
		in.Encoding, err = charset.Lookup(o.Encoding)
		if err != nil {
			return nil, err
		}
	}
	lister := ingest.Lister{Filter: in.Filter, Unpack: unpack == UnpackAll, Output: archive, Notices: in.Notices}
	in.files, err = lister.List(ctx, paths)
	if err != nil || in.MayUnpack(in.files) {
		return in, err
	}
	for _, f := range in.files {
		in.size += int64(f.Size)
		if f.Stream {
			in.size = 0
			break
		}
	}
	return in, nil
}
