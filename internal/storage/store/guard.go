package store

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime/debug"

	"github.com/wtc/wtc/internal/base/panics"
)

// Guard runs read, which may use the files' bytes on this goroutine, and turns a panic in it into
// an error. Errors about a file's contents get the file's name.
//
// A read that fails is an error that wraps the cause. A failed checksum, and a fault from a file that shrank, are an [ErrDamaged]. So is any other panic
// if some page that read may have seen fails its checksum, since a binary search looks at pages
// before they are verified. Where every checksum holds, such a panic is an [*InternalError].
//
// A panic in a caller's code goes on, if that code was called by [panics.Relay.Call].
func (s *Set) Guard(read func() error) (err error) {
	if !s.enter() {
		return fmt.Errorf("%s: %w", s.name, fs.ErrClosed)
	}
	nested := debug.SetPanicOnFault(true)
	defer func() {
		debug.SetPanicOnFault(nested)
		if unmapErr := s.leave(); err == nil {
			err = unmapErr
		}
		if err != nil {
			err = named(s.name, err)
		}
	}()
	defer func() {
		if cause := recover(); cause != nil {
			panics.PassOn(cause, nested)
			err = s.diagnose(cause)
		}
	}()
	return read()
}

// Survives runs read inside a [Set.Guard] that is already in force, and reports whether it met no damage. Any other
// panic goes on to the guard.
func Survives(read func()) (survived bool) {
	defer func() {
		cause := recover()
		if err, ok := cause.(error); cause != nil && (!ok || !errors.Is(err, ErrDamaged)) {
			panic(cause)
		}
	}()
	read()
	return true
}

// Abort ends the innermost [Set.Guard] with an error, for code that has no way to return one.
func Abort(err error) { panic(aborted{err}) }

type aborted struct{ err error }

// An InternalError is the error for a panic in reading an archive whose checksums all hold. Either
// wtc has a bug, or something other than wtc wrote the archive.
type InternalError struct {
	// Cause is the text of the panic.
	Cause string
	// Stack is the stack of the goroutine that panicked, as [debug.Stack] formats it.
	Stack string
}

// Error gives the cause, without the stack.
func (e *InternalError) Error() string {
	return fmt.Sprintf("internal error or malformed archive: every checksum holds, yet reading failed (%s)", e.Cause)
}

// Unreadable reports whether err says that an archive's contents could not be read, because of
// damage or because of an [InternalError].
func Unreadable(err error) bool {
	_, internal := errors.AsType[*InternalError](err)
	return internal || errors.Is(err, ErrDamaged)
}

const errUnreadable = Damaged("the file shrank or became unreadable while it was open")

// diagnose returns the error for a panic. It must be called from the deferred function that
// recovered, while the stack still shows where the panic arose.
func (s *Set) diagnose(cause any) error {
	if a, ok := cause.(aborted); ok {
		return a.err
	}
	if err, ok := cause.(error); ok && errors.Is(err, ErrDamaged) {
		return err
	}
	for _, f := range s.Files {
		if f.faulted(cause) {
			return f.Name(errUnreadable)
		}
	}
	for _, f := range s.Files {
		if err := f.recheck(); err != nil {
			return f.Name(err)
		}
	}
	internal := &InternalError{fmt.Sprint(cause), string(debug.Stack())}
	if tell := s.Files[0].settings.OnInternalError; tell != nil {
		tell(internal)
	}
	return internal
}

// recheck checks every page of the extents that have been opened, as the file has them now, unless no reader
// can have seen a page unverified.
func (f *File) recheck() (err error) {
	if !f.backing.showsUnverified() {
		return nil
	}
	defer func() {
		cause := recover()
		if damage, ok := cause.(error); ok && errors.Is(damage, ErrDamaged) {
			err = damage
		} else if f.faulted(cause) {
			err = errUnreadable
		} else if cause != nil {
			panic(cause)
		}
	}()
	for _, loc := range f.openedExtents() {
		if loc.End() > f.size {
			return errCut
		}
		(&Extent{file: f, loc: loc}).checkPages(func(int, []byte) {})
	}
	return nil
}
