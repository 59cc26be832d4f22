package ingest

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/wtc/wtc/internal/text/document"
)

// A Content is a file, a link or a folder as it is on disk or in a compressed file.
type Content struct {
	document.Meta
	// Bytes is nil for anything but a file. Same, for a hard link, names the member that it links to.
	Bytes io.Reader
	Same  string
}

// Contents reads files again, to compare them with an archive. For each of files in turn, it calls visit with
// what the file holds, and then done. A compressed file is opened unless stored reports that the archive has a file
// of its name.
//
// done gets any error of reading the file or of visit, and whether all that the file holds was visited without
// a notice that something may be missing. An error that done returns ends the reading.
func (r *Reader) Contents(ctx context.Context, from FileSystem, files []File, stored func(name string) bool, visit func(Content) error, done func(f File, whole bool, err error) error) error {
	r.ctx, r.files, r.Asked = ctx, files, document.Reading{Unpacking: document.UnpackAll, Encoding: r.Asked.Encoding}
	r.comparing = &comparing{stored, visit}
	warnings := func() int {
		return r.Notices.counts[skipped] + r.Notices.counts[maybeIncomplete] + r.Notices.counts[grown]
	}
	for _, f := range files {
		before := warnings()
		err := r.open(from, f)
		if fault, ok := errors.AsType[*unpackError](err); ok { // its advice is for storing the file
			err = errors.New(fault.problem())
		}
		if err := cmp.Or(ctx.Err(), done(f, warnings() == before, err)); err != nil {
			return err
		}
	}
	return nil
}

// comparing holds the functions that were given to [Reader.Contents].
type comparing struct {
	stored func(name string) bool
	visit  func(Content) error
}
