package store

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// A Set is one or more files that are read together. It is safe for concurrent use.
type Set struct {
	Files []*File
	name  string
	// users counts the running Guards, plus one until Close. The last to leave
	// unmaps the files.
	users  atomic.Int64
	closed atomic.Bool
}

// NewSet takes over some files. Its name is for the errors that cannot be traced to one.
func NewSet(name string, files ...*File) *Set {
	s := &Set{Files: files, name: name}
	s.users.Store(1)
	return s
}

// Size returns that of all the files.
func (s *Set) Size() (n int) {
	for _, f := range s.Files {
		n += f.Size()
	}
	return n
}

// Close makes later Guards fail, and unmaps the files once none is running.
func (s *Set) Close() error {
	if s.closed.Swap(true) {
		return nil
	}
	return s.leave()
}

func (s *Set) enter() bool {
	for {
		n := s.users.Load()
		if n == 0 || s.closed.Load() {
			return false
		}
		if s.users.CompareAndSwap(n, n+1) {
			return true
		}
	}
}

func (s *Set) leave() (err error) {
	if s.users.Add(-1) == 0 {
		for _, f := range s.Files {
			err = errors.Join(err, f.Close())
		}
	}
	return err
}

// Guard runs read, which may use the files' bytes on this goroutine. A failed
// checksum, a fault from a file that shrank, and any other panic that stored
// values lead to all become an [ErrDamaged]. Errors get the file's name.
func (s *Set) Guard(read func() error) (err error) {
	if !s.enter() {
		return fmt.Errorf("%s: %w", s.name, fs.ErrClosed)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = s.damageFrom(cause)
		}
		if unmapErr := s.leave(); err == nil {
			err = unmapErr
		}
		if err != nil {
			err = named(s.name, err)
		}
	}()
	return read()
}

type fault interface {
	runtime.Error
	Addr() uintptr
}

func (s *Set) damageFrom(cause any) error {
	if at, ok := cause.(fault); ok {
		for _, f := range s.Files {
			if at.Addr()-address(f.data) < uintptr(len(f.data)) {
				return f.Name(errUnreadable)
			}
		}
		return errUnreadable
	}
	if err, ok := cause.(error); ok && errors.Is(err, ErrDamaged) {
		return err
	}
	return Damaged(fmt.Sprintf("its structures disagree (%v)", cause))
}

const errUnreadable = Damaged("the file shrank or became unreadable while it was open")
