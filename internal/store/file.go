package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/edsrzf/mmap-go"
)

// A File is an archive that is open for reading. It is safe for concurrent use.
// Its bytes may be touched only inside [File.Guard].
type File struct {
	path     string
	src      *os.File
	data     mmap.MMap
	manifest []byte

	// users counts the running Guards, plus one until Close. The last to leave
	// unmaps the file.
	users  atomic.Int64
	closed atomic.Bool
}

// Open maps the archive at path.
func Open(path string) (*File, error) {
	// Look first, since opening a pipe would wait for a writer.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() == 0 { // an empty file cannot be mapped
		return nil, fmt.Errorf("%s: %w", path, errNotArchive())
	}
	src, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := mmap.Map(src, mmap.RDONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("mapping %s: %w", path, errors.Join(err, src.Close()))
	}
	f := &File{path: path, src: src, data: data}
	f.users.Store(1)
	err = f.Guard(func() (err error) {
		f.manifest, err = readManifest(f.data)
		return err
	})
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// Size returns the size of the file in bytes.
func (f *File) Size() int { return len(f.data) }

// Manifest returns the verified bytes that were given to [Writer.Commit].
func (f *File) Manifest() []byte { return f.manifest }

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
		return errUnreadable()
	}
	if err, ok := cause.(error); ok && errors.Is(err, ErrDamaged) {
		return err
	}
	return Damaged(fmt.Sprintf("its structures disagree (%v)", cause))
}

func errUnreadable() error { return Damaged("the file shrank or became unreadable while it was open") }
