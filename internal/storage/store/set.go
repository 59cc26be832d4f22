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

// NewSet returns a set that owns the files, and will close them. An error that cannot be traced to
// one file is reported under the given name.
func NewSet(name string, files ...*File) *Set {
	s := &Set{Files: files, name: name}
	s.users.Store(1)
	return s
}

// Size returns the total size of the files in bytes.
func (s *Set) Size() (n int) {
	for _, f := range s.Files {
		n += f.Size()
	}
	return n
}

// Close makes later calls of [Set.Guard] fail, and unmaps the files once no call is running.
func (s *Set) Close() error {
	if s.closed.Swap(true) {
		return nil
	}
	return s.leave()
}

// enter counts one more user of the files, or reports false if the set is closed.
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
