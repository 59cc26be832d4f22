package wtc

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/write/onefile"
)

// ErrKeepSource is for a compression or a decompression whose result is written, but whose source must not be
// removed: the source has grown meanwhile, a program still writes it, or it has other bytes after its last archive.
var ErrKeepSource = onefile.ErrKeepSource

// CompressOptions are the settings of the functions that stand in for gzip. The zero value is the default.
type CompressOptions struct {
	// Level is from 1, for the quickest compression, to 9, for the smallest archive, whose searches are slower. The
	// default is 6.
	Level int
	// NoTime leaves the file's modification time out of the archive, so that equal files give equal archives.
	NoTime bool
	// Keep has [CompressFile] and [DecompressFile] leave their source, and Force lets them replace a file.
	Keep, Force bool
	// Notice, if not nil, is told what a search will make of the bytes, as when their encoding is guessed.
	Notice func(message string)
}

// Sizes are the bytes of an original and of its archive.
type Sizes struct {
	Original   int64 `json:"original_bytes"`
	Compressed int64 `json:"archive_bytes"`
}

func (o *CompressOptions) internal() (onefile.Options, error) {
	if o.Level < 0 || o.Level > 9 {
		return onefile.Options{}, fmt.Errorf("the level %d is %w; give 1 to 9", o.Level, ErrOutOfRange)
	}
	notice := (&WriteOptions{Notice: o.Notice}).notice
	return onefile.Options{Form: defaultForm, Level: o.Level, NoTime: o.NoTime, Keep: o.Keep, Force: o.Force, Notice: notice}, nil
}

func sizesOf(s onefile.Sizes, err error) (Sizes, error) { return Sizes(s), err }

// nameOf returns what errors call a reader.
func nameOf(r io.Reader) string {
	if file, ok := r.(interface{ Name() string }); ok {
		return file.Name()
	}
	return "the input"
}

// Compress writes to w an archive of all the bytes of r, whatever they are: a compressed file is not opened. The
// archive's one document has no name of its own. When it is read, it takes that of the archive's file, less ".wtc".
//
// The archive is decoded and compared with the input before Compress succeeds, and if w is a regular file it is synced.
// It is first made in a temporary file, unless w is an empty file that is open for reading and writing.
func Compress(ctx context.Context, w io.Writer, r io.Reader, opts CompressOptions) (Sizes, error) {
	settings, err := opts.internal()
	if err != nil {
		return Sizes{}, err
	}
	return sizesOf(onefile.Compress(ctx, w, r, nameOf(r), settings))
}

// CompressFile replaces the regular file at path with its archive, path+".wtc", as [Compress] makes it. The archive gets
// the file's owner, permissions and modification time. If it exists and opts.Force is not set, the error wraps
// [io/fs.ErrExist].
func CompressFile(ctx context.Context, path string, opts CompressOptions) (Sizes, error) {
	settings, err := opts.internal()
	if err != nil {
		return Sizes{}, err
	}
	return sizesOf(onefile.CompressFile(ctx, path, path+shards.Extension, settings))
}

// Decompress writes to w the original bytes of the archive that r gives, or of several that follow one another. An
// archive with any damage is an error before any of its text is written. Unless r is a regular file, it is first copied to
// a temporary file.
func Decompress(ctx context.Context, w io.Writer, r io.Reader) (Sizes, error) {
	return sizesOf(onefile.Decompress(ctx, w, r, nameOf(r)))
}

// DecompressFile undoes [CompressFile], given the archive's path, which must end in ".wtc". It refuses an archive of
// several documents or of a folder, which is for [Archive.Extract].
func DecompressFile(ctx context.Context, archive string, opts CompressOptions) (Sizes, error) {
	settings, err := opts.internal()
	if err != nil {
		return Sizes{}, err
	}
	path, ok := strings.CutSuffix(archive, shards.Extension)
	if !ok || filepath.Base(archive) == shards.Extension {
		return Sizes{}, fmt.Errorf("%s gives no name for its original, as it does not end in a name and %s", archive, shards.Extension)
	}
	return sizesOf(onefile.DecompressFile(ctx, archive, path, settings))
}
