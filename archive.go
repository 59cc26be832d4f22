package wtc

import (
	"context"
	"io"
	"io/fs"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linetime"
	"github.com/wtc/wtc/internal/lines/where"
	"github.com/wtc/wtc/internal/restore/archivefs"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/storage/cache"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// Errors that callers can tell apart with [errors.Is].
var (
	// ErrNotArchive is for a file that does not start as an archive does.
	ErrNotArchive = store.ErrNotArchive
	// ErrVersion is for an archive in a format newer than this package's.
	ErrVersion = store.ErrVersion
	// ErrDamaged is for an archive that fails a checksum or is cut short. Any
	// method may return it, since each page is checked when it is first read.
	ErrDamaged = store.ErrDamaged
	// ErrJoined is for a file in which several archives follow one another, which only [Decompress] reads.
	ErrJoined = store.ErrJoined
	// ErrEmptyQuery is for a query that holds no word.
	ErrEmptyQuery = query.ErrEmpty
	// ErrNoField is for a condition on a field, or a count by one, that no line of the archive has.
	ErrNoField = where.ErrNoField
	// ErrScan is for a [Scan] that the archive's layout or code does not allow.
	ErrScan = index.ErrScan
	// ErrOutOfRange is for a position that the archive does not have, or a setting whose number is
	// not allowed.
	ErrOutOfRange = query.ErrOutOfRange
)

// An InternalError is the error, as a pointer, for a failure to read an archive whose checksums all
// hold. Either this package has a bug, or something else wrote the archive. It is not an
// [ErrDamaged]. Its field Cause says what failed, and its field Stack where, for a report.
type InternalError = store.InternalError

// An Archive is an archive that is open for reading. It is safe for concurrent
// use. Its larger jobs use up to [runtime.GOMAXPROCS] goroutines.
type Archive struct {
	handle     // on the documents that it has
	isView     bool
	times      linetime.Reading // and notice: see [Filter]
	notice     func(string)
	paths      []string
	corpus     *corpus.Corpus
	lastFields atomic.Pointer[indexedFields]     // the last answer of Fields
	lastDoc    atomic.Pointer[document.Document] // the document that a position was last found in
	// lastFile is the original file that an offset was last found in. It is kept because finding an
	// offset in a file that was not UTF-8 means decoding up to there.
	lastFile struct {
		sync.Mutex
		*original.File
	}
	files fs.FS
}

// Open maps an archive, or several as one: their documents follow one another, and positions and
// scores cover them all. A folder stands for the *.wtc in it, in the order of their names. Open
// reads only headers and manifests, and keeps at most 16 files open.
func Open(paths ...string) (*Archive, error) { return open(context.Background(), paths) }

func init() {
	corpus.OpenArchive = func(ctx context.Context, paths []string) (io.Closer, error) { return open(ctx, paths) }
}

// open is [Open] with the [store.Settings] that ctx carries.
func open(ctx context.Context, paths []string) (*Archive, error) {
	files, err := shards.Find(paths)
	if err != nil {
		return nil, err
	}
	c, err := corpus.Open(ctx, files...)
	if err != nil {
		return nil, err
	}
	return newArchive(slices.Clone(paths), c.All()), nil
}

func newArchive(paths []string, s *corpus.Selection) *Archive {
	return &Archive{handle: s.Handle(), notice: func(string) {}, paths: paths, corpus: s.Corpus, files: archivefs.New(s)}
}

// SetCacheSize limits the memory in which all open archives keep their unpacked pages for reuse, and the blocks that
// they have read from an [io.ReaderAt]. It returns the previous limit. The default is 64 MiB. A larger cache speeds
// up repeated queries on such an archive that is larger than the cache. Each query under way also holds the few pages
// that it is reading, and Go's heap may be twice as large as all that it holds.
func SetCacheSize(bytes int64) (previous int64) { return int64(cache.Shared.SetLimit(int(bytes))) }

// Close releases the archive. Calls that are under way finish or fail, and
// later ones fail with [io/fs.ErrClosed].
func (a *Archive) Close() error {
	if a.isView {
		return nil
	}
	return a.corpus.Close()
}

// Stale reports whether the archive has been changed, replaced or removed since it was opened. The
// Archive goes on answering from the state in which it was opened. Call [Open] again for the new
// state.
func (a *Archive) Stale() bool {
	if !a.corpus.Files[0].OnDisk() {
		return false
	}
	files, err := shards.Find(a.paths)
	return err != nil || !slices.EqualFunc(files, a.corpus.Files, func(path string, f *store.File) bool { return path == f.Path() && !f.Stale() })
}

// Verify checks every checksum, and decodes every document. If it finds damage, [Assess]
// says what that affects.
func (a *Archive) Verify(ctx context.Context) error {
	return original.Verify(ctx, a.corpus, parallel.Threads(0))
}
