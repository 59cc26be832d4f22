package wtc

import (
	"context"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/corpus"
)

// OpenReaderAt opens the archive that is the first size bytes of r, such as one in memory, inside another file or
// on a server. Errors call it by the given name.
//
// Each call reads about what it needs, in blocks of 16 KiB or more whose checksums are all checked. The blocks are
// kept in the cache that [SetCacheSize] limits, so the archive may be larger than memory. r is read from several
// goroutines at once, and its bytes must not change.
//
// If r fails, the call returns an [*io/fs.PathError] that wraps r's error and is never an [ErrDamaged]. The archive
// stays usable, and the call may be tried again. Only a plain [io.EOF] from r, before the archive's end, is damage.
//
// [Archive.Close] does not close r, which must stay usable until all calls have returned. [Archive.Stale] always
// reports false. [Archive.Compare] does not know which file on disk, if any, is the archive itself.
func OpenReaderAt(r io.ReaderAt, size int64, name string) (*Archive, error) {
	return openReaderAt(context.Background(), r, size, name)
}

func init() {
	corpus.OpenArchiveAt = func(ctx context.Context, r io.ReaderAt, size int64, name string) (io.Closer, error) {
		return openReaderAt(ctx, r, size, name)
	}
}

// openReaderAt is [OpenReaderAt] with the settings that ctx carries.
func openReaderAt(ctx context.Context, r io.ReaderAt, size int64, name string) (*Archive, error) {
	if size < 0 {
		return nil, fmt.Errorf("%s: the size %d is %w", name, size, ErrOutOfRange)
	}
	c, err := corpus.OpenReaderAt(ctx, r, int(size), name)
	if err != nil {
		return nil, err
	}
	return newArchive(nil, c.All()), nil
}
