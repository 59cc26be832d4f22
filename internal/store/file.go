package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/edsrzf/mmap-go"
)

// A File is an archive that is open for reading. It is safe for concurrent use.
// Its bytes may be touched only inside [File.Guard].
type File struct {
	path     string
	src      *os.File
	borrowed bool // src is a writer's, which closes it
	data     mmap.MMap

	header   header
	modified time.Time
	manifest Span
	// unfinished says that bytes follow the manifest, from a change that is under way
	// or was interrupted.
	unfinished bool
	mending    bool // see [OpenDamaged]

	// users counts the running Guards, plus one until Close. The last to leave
	// unmaps the file.
	users  atomic.Int64
	closed atomic.Bool
}

// Open maps the archive at path, in the state that was last committed.
func Open(path string) (*File, error) {
	src, err := openRegular(path, os.O_RDONLY)
	if err != nil {
		return nil, err
	}
	f := &File{path: path, src: src}
	if err := f.open(); err != nil {
		return nil, errors.Join(f.name(err), src.Close())
	}
	return f, nil
}

func openRegular(path string, flag int) (*os.File, error) {
	// Look first, since opening a pipe would wait for a writer.
	if info, err := os.Stat(path); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: %w", path, errNotArchive())
	}
	return os.OpenFile(path, flag, 0)
}

func (f *File) open() error {
	h, n, err := readHeader(f.src)
	if err != nil {
		return err
	}
	if f.manifest, err = h.manifest(n); err != nil {
		return err
	}
	// The size is taken second, so it includes all that the header has committed.
	info, err := f.src.Stat()
	if err != nil {
		return err
	} else if int(info.Size()) < f.manifest.End() {
		return errCut
	}
	f.header, f.modified, f.unfinished = h, info.ModTime(), int(info.Size()) > f.manifest.End()
	return f.mapUpTo(f.manifest.End())
}

func (f *File) mapUpTo(size int) (err error) {
	if f.data, err = mmap.MapRegion(f.src, size, mmap.RDONLY, 0, 0); err != nil {
		return fmt.Errorf("mapping %s: %w", f.path, err)
	}
	f.users.Store(1)
	return nil
}

// Size returns the size of the archive in bytes.
func (f *File) Size() int { return len(f.data) }

// Unused returns the bytes that are left after the header, the manifest, and extents of
// so many.
func (f *File) Unused(extents int) int { return f.Size() - headerSize - f.manifest.Size() - extents }

// Manifest returns the verified bytes that were given to [Writer.Commit].
func (f *File) Manifest() []byte { return f.Extent(f.manifest).Verified(tagManifest) }

// VerifyFrame checks every byte of the header and the manifest.
func (f *File) VerifyFrame() {
	// The spare slot is being written, or may be torn, only while a change is unfinished.
	if _, whole := f.header.slot(1 - f.header.active()); !whole && !f.unfinished {
		panic(errHeader)
	}
	f.Extent(f.manifest).VerifyAll()
}

// Stale reports whether the path no longer leads to this file in this state.
func (f *File) Stale() bool {
	own, ownErr := f.src.Stat()
	named, namedErr := os.Stat(f.path)
	if ownErr != nil || namedErr != nil || !os.SameFile(own, named) || int(own.Size()) < f.Size() {
		return true
	}
	// A file that is overwritten in place may have the same header, but not the same time.
	h, _, err := readHeader(f.src)
	return err != nil || h != f.header || !own.ModTime().Equal(f.modified)
}

// Close makes later Guards fail, and unmaps the file once none is running.
func (f *File) Close() error {
	if f.closed.Swap(true) {
		return nil
	}
	return f.leave()
}

func (f *File) enter() bool {
	for {
		n := f.users.Load()
		if n == 0 || f.closed.Load() {
			return false
		}
		if f.users.CompareAndSwap(n, n+1) {
			return true
		}
	}
}

func (f *File) leave() error {
	if f.users.Add(-1) > 0 {
		return nil
	}
	data := f.data // Unmap clears its receiver, which Size still reads
	if f.borrowed {
		return data.Unmap()
	}
	return errors.Join(data.Unmap(), f.src.Close())
}

// Guard runs read, which may use the file's bytes on this goroutine. A failed
// checksum, a fault from a file that shrank, and any other panic that stored
// values lead to all become an [ErrDamaged]. Errors get the file's name.
func (f *File) Guard(read func() error) (err error) {
	if !f.enter() {
		return fmt.Errorf("%s: %w", f.path, fs.ErrClosed)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = damageFrom(cause)
		}
		if unmapErr := f.leave(); err == nil {
			err = unmapErr
		}
		if err != nil {
			err = f.name(err)
		}
	}()
	return read()
}

// A fileError is an error that already names its archive.
type fileError struct{ error }

func (e fileError) Unwrap() error { return e.error }

func (f *File) name(err error) error {
	_, named := errors.AsType[fileError](err)
	ours := errors.Is(err, ErrDamaged) || errors.Is(err, ErrVersion) || errors.Is(err, ErrNotArchive)
	if named || !ours {
		return err
	}
	return fileError{fmt.Errorf("%s: %w", f.path, err)}
}

func damageFrom(cause any) error {
	type fault interface {
		runtime.Error
		Addr() uintptr
	}
	if _, ok := cause.(fault); ok {
		return errUnreadable
	}
	if err, ok := cause.(error); ok && errors.Is(err, ErrDamaged) {
		return err
	}
	return Damaged(fmt.Sprintf("its structures disagree (%v)", cause))
}

const errUnreadable = Damaged("the file shrank or became unreadable while it was open")
