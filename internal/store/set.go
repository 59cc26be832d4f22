package store

import (
	"errors"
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
