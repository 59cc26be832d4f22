// Package onefile turns one file or stream into an archive of its own, and back, as gzip does.
//
// The archive's one document is stored with no name, and takes that of the archive's file when it is read. So a log
// that is rotated from app.log.1.wtc to app.log.2.wtc is found as app.log.2.
//
// Whoever calls a compressor removes the original afterwards. So an archive is decoded and compared with its input
// before it counts as written.
package onefile

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"io/fs"
	"os"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// ErrKeepSource is for a result that is written, but whose source has, or may come to have, more than the result does.
var ErrKeepSource = errors.New("the result is written, but its source must be kept")

// A keepSource is an [ErrKeepSource] that says why.
type keepSource string

func (why keepSource) Error() string { return string(why) }
func (keepSource) Unwrap() error     { return ErrKeepSource }

// Options are the settings of compressing and decompressing.
type Options struct {
	Form    manifest.Form
	Level   int  // as in [edit.Options]
	NoTime  bool // the document is stored with no modification time
	Keep    bool // the source of a file is not removed
	Force   bool // a file may be replaced
	Threads int
	Notice  func(message string)
}

// Sizes are the sizes of an original and of its archive, in bytes.
type Sizes struct{ Original, Compressed int64 }

// Compress writes to w an archive of all that r gives. name is what errors call r. If r is a regular file, the
// document gets its mode and time.
func Compress(ctx context.Context, w io.Writer, r io.Reader, name string, opts Options) (_ Sizes, err error) {
	file := ingest.Named{Name: "input"}
	if f, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			file.Mode = info.Mode()
			if !opts.NoTime {
				file.ModTime = info.ModTime()
			}
		}
	}
	if ingest.CheckName(name) == nil {
		file.Name = name
	}
	var read, readBack maphash.Hash
	readBack.SetSeed(read.Seed())
	r, grew := ingest.Stable(r)
	file.Body = io.TeeReader(r, &read)
	check := func(archive io.ReaderAt, size int) error {
		_, err := restore(ctx, &readBack, archive, size, "the new archive of "+name, nil)
		if err == nil && readBack.Sum64() != read.Sum64() {
			return fmt.Errorf("the new archive does not give back the bytes of %s, which is a bug in wtc or a fault of the machine", name)
		}
		return err
	}

	if opts.Level > usualLevel {
		opts.Form.Pack = pack.All
	}
	e, err := edit.Create(ctx, "the archive of "+name, false, opts.Form, edit.Options{
		Threads: parallel.Threads(opts.Threads), Level: opts.Level, Stream: w, Check: check, Notice: opts.Notice, Progress: func(int) {},
	})
	if err != nil {
		return Sizes{}, err
	}
	defer func() { err = errors.Join(err, e.Close()) }()
	reader := &ingest.Reader{Asked: document.Reading{Unpacking: document.UnpackNone}}
	reader.Notices = &ingest.Notices{Tell: opts.Notice, Idle: reader.Idle()}
	err = e.Append(ctx, edit.KeepingUnnamed(func(yield func(document.Input, error) bool) {
		reader.NamedInputs(ctx, func(yield func(ingest.Named, error) bool) { yield(file, nil) })(func(in document.Input, err error) bool {
			// As with gzip, the permissions of a stream's destination are the caller's business.
			in.Unnamed, in.Origin.Route, in.Readers = true, document.OnlyCopy, access.Readers{}
			return yield(in, err)
		})
	}))
	reader.Notices.Finish(err == nil)
	if err != nil {
		return Sizes{}, err
	}
	totals, err := e.Commit(ctx)
	if err == nil && grew() {
		err = keepSource(fmt.Sprintf("%s grew while it was being read, and the archive has only its first %d bytes", name, totals.Kept.Original()))
	}
	return Sizes{int64(totals.Kept.Original()), int64(totals.FileSize)}, err
}

const usualLevel = 6

// CompressFile replaces the file at path with the archive at archivePath. See [replaceFile].
func CompressFile(ctx context.Context, path, archivePath string, opts Options) (Sizes, error) {
	return replaceFile(ctx, path, archivePath, opts, func(dst, src *os.File) (Sizes, error) { return Compress(ctx, dst, src, path, opts) })
}
