package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/wtc/wtc/internal/storage/cache"
	"github.com/wtc/wtc/internal/storage/pack"
)

// A File is an archive that is open for reading. It is safe for concurrent use. Its bytes
// may be read only inside [Set.Guard].
type File struct {
	path     string
	src      *os.File // nil after [File.Detach], and for a file from [OpenReaderAt]
	borrowed bool     // src belongs to a [Writer] or to the settings, and is not to be closed
	backing  backing
	size     int
	settings Settings

	header  header
	version Version
	info    fs.FileInfo
	state   state
	// unfinished says that bytes follow the manifest, from a change that is under way
	// or was interrupted.
	unfinished  bool
	failedReads atomic.Int64

	mu     sync.Mutex
	opened []Location  // the extents that may have been read, ascending
	owner  *pack.Owner // stands for the file in the cache; nil until it is needed
}

// Open maps the archive at path, in the state that was last committed.
func Open(ctx context.Context, path string) (*File, error) {
	f, err := openSource(ctx, path)
	if err != nil {
		return nil, err
	}
	if err := f.open(); err != nil {
		return nil, errors.Join(f.Name(err), f.Detach())
	}
	return f, nil
}

// openSource returns a file that has its path, its settings and its src, and of which nothing has been read.
func openSource(ctx context.Context, path string) (f *File, err error) {
	f = &File{path: path, settings: SettingsOf(ctx)}
	if f.src, f.borrowed = f.settings.Piped[path]; !f.borrowed {
		f.src, err = openRegular(path, os.O_RDONLY)
	}
	return f, err
}

func openRegular(path string, flag int) (*os.File, error) {
	// Look first, since opening a pipe would wait for a writer.
	if info, err := os.Stat(path); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: %w", path, errNotArchive())
	}
	return openShared(path, flag)
}

// IsArchive reports whether there is a file at path that starts as an archive does.
func IsArchive(path string) bool {
	src, err := openRegular(path, os.O_RDONLY)
	if err != nil {
		return false
	}
	defer src.Close()
	h, _, err := new(File).readHeader(src)
	return err == nil && bytes.HasPrefix(h[:], []byte(magic))
}

func (f *File) open() error {
	err := f.readState(f.src, func() (_ int, err error) {
		f.info, err = f.src.Stat()
		if err != nil {
			return 0, err
		}
		return int(f.info.Size()), nil
	})
	if err != nil {
		return err
	}
	return f.mapUpTo(f.state.end())
}

// readState reads the header, and checks that the file is as long as the header says.
func (f *File) readState(src io.ReaderAt, sizeNow func() (int, error)) error {
	h, n, err := f.readHeader(src)
	if err != nil {
		return err
	}
	f.state, err = h.current(n)
	if err != nil {
		return err
	}
	// The size is taken second, so it includes all that the header has committed.
	size, err := sizeNow()
	if err != nil {
		return err
	} else if size < f.state.end() {
		return errCut
	}
	f.header, f.version, f.unfinished = h, h.version(), size > f.state.end()
	return f.refuseJoined(src, f.state.end(), size)
}

// noteOpened adds an extent to those that may have been read.
func (f *File) noteOpened(loc Location) {
	f.mu.Lock()
	defer f.mu.Unlock()
	i, found := slices.BinarySearchFunc(f.opened, loc, func(a, b Location) int { return cmp.Or(a.Offset-b.Offset, a.Length-b.Length) })
	if !found {
		f.opened = slices.Insert(f.opened, i, loc)
	}
}

func (f *File) openedExtents() []Location {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Clone(f.opened)
}

// pageOwner returns the owner of the file's pages in the cache.
func (f *File) pageOwner() *pack.Owner {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.owner == nil {
		f.owner = &pack.Owner{Malformed: f.Name(Damaged("a packed page cannot be unpacked")), Cache: cmp.Or(f.settings.Cache, cache.Shared).NewOwner()}
	}
	return f.owner
}

// Path returns the path that the file was opened by, or the name that was given to [OpenReaderAt].
func (f *File) Path() string { return f.path }

// OnDisk reports whether [File.Path] is a path, and not just a name.
func (f *File) OnDisk() bool {
	_, named := f.backing.(blockReader)
	return !named && f.settings.Piped[f.path] == nil
}

// ModTime returns when the file was last written, or the present time if that is not known.
func (f *File) ModTime() time.Time {
	if f.info == nil {
		return time.Now()
	}
	return f.info.ModTime()
}

// Version returns the version of the file's format. It is 0 if the file is damaged and its header is lost.
func (f *File) Version() Version { return f.version }

// Detach closes the file's descriptor and keeps the mapping, so that many archives can be open at
// once. No goroutine may be reading the file during the call.
func (f *File) Detach() error {
	src := f.src
	f.src = nil
	if f.borrowed {
		return nil
	}
	return src.Close()
}

// Size returns the size of the archive in bytes.
func (f *File) Size() int { return f.size }

// Frame returns the number of bytes that the header, the manifest and the recovery records take. It must be
// called inside [Set.Guard].
func (f *File) Frame() int {
	size := headerSize + f.state.manifest.Size()
	for _, r := range f.recoveries() {
		size += r.end() - r.to
	}
	return size
}

// Manifest returns the verified bytes that were given to [Writer.Commit].
func (f *File) Manifest() []byte { return f.Extent(f.state.manifest).Verified(tagManifest) }

// VerifyFrame checks every byte of the header, the manifest and the recovery records. It panics if it finds damage.
func (f *File) VerifyFrame() {
	// The spare slot is being written, or may be torn, only while a change is unfinished.
	if _, version := f.header.slot(1 - f.header.active()); version == 0 && !f.unfinished {
		panic(f.Name(errHeader))
	}
	f.Extent(f.state.manifest).VerifyAll()
	f.verifyRecoveries()
}

// Stale reports whether the archive has been changed, replaced or removed since it was opened. The file must be on disk.
func (f *File) Stale() bool {
	now, err := os.Stat(f.path)
	if err != nil || !os.SameFile(now, f.info) || now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime()) {
		return true
	} else if !f.unfinished {
		return false
	}
	// A change was under way when the file was opened. Its commit may alter neither the file's size
	// nor its time, so compare the headers.
	src, err := openShared(f.path, os.O_RDONLY)
	if err != nil {
		return true
	}
	defer src.Close()
	h, _, err := f.readHeader(src)
	return err != nil || h != f.header
}

// Close unmaps and closes the file, and frees its pages in the cache. A file that belongs to a [Set] is closed by
// the set instead.
func (f *File) Close() error {
	if f.owner != nil {
		f.owner.Cache.Release()
	}
	if f.borrowed || f.src == nil {
		return f.backing.close()
	}
	return errors.Join(f.backing.close(), f.src.Close())
}

// A fileError is an error that already names its archive.
type fileError struct{ error }

func (e fileError) Unwrap() error { return e.error }

// Name puts the file's path before an error about the file's contents. It returns any other error
// unchanged, as it does an error that already has a path.
func (f *File) Name(err error) error { return named(f.path, err) }

func named(name string, err error) error {
	_, done := errors.AsType[fileError](err)
	ours := Unreadable(err) || errors.Is(err, ErrVersion) || errors.Is(err, ErrNotArchive) || errors.Is(err, ErrJoined)
	if done || !ours {
		return err
	}
	return fileError{fmt.Errorf("%s: %w", name, err)}
}
