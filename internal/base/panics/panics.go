// Package panics takes a panic in a caller's own code back to that caller.
//
// Two things stand in its way. The code may run on a goroutine of the library's, where a panic would end the
// process. And it may run inside a guard, which takes a panic for a sign of a bad archive. A [Relay] deals with
// the first. For the second, a panic is marked while it is inside a guard, and has its own value outside:
//
//	caller      recover() gives v
//	guard       sees the mark, and panics with v
//	Relay.Call  panics with v, marked
//	Progress    panic(v)
package panics

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// A Relay keeps the first panic of the functions that it runs, so that the panic can go on in another place. It
// treats [runtime.Goexit], which testing.T.Fatal calls, in the same way. The zero value is ready for use.
type Relay struct{ first atomic.Pointer[marked] }

// A marked is a panic that no guard may stop. Its value is nil for [runtime.Goexit].
type marked struct{ value any }

func (m *marked) Error() string { return fmt.Sprint(m.value) }

// A withStack is a runtime error that has left the stack on which it arose. Any other value stays as it is, since a
// caller may compare it.
type withStack struct {
	cause runtime.Error
	stack []byte
}

func (e *withStack) Error() string { return fmt.Sprintf("%v\n\n%s", e.cause, e.stack) }
func (e *withStack) Unwrap() error { return e.cause }
func (*withStack) RuntimeError()   {}

// keep notes what recover returned in a function that did not return.
func (r *Relay) keep(value any) {
	switch v := value.(type) {
	case *marked:
		value = v.value
	case *withStack:
	case runtime.Error:
		value = &withStack{v, debug.Stack()}
	}
	r.first.CompareAndSwap(nil, &marked{value})
}

// Run calls work, on a goroutine of the library's. If work does not return, Run keeps the reason for
// [Relay.Resume], and calls failed unless that is nil.
func (r *Relay) Run(work, failed func()) {
	returned := false
	defer func() {
		if !returned {
			r.keep(recover())
			if failed != nil {
				failed()
			}
		}
	}()
	work()
	returned = true
}

// Call calls a caller's code, whose panic no guard then stops. Once it has panicked, later calls panic in the same
// way without calling it.
func (r *Relay) Call(code func()) {
	r.Resume()
	r.Run(code, r.Resume)
}

// Resume goes on with the panic that was kept, if there is one.
func (r *Relay) Resume() {
	if m := r.first.Load(); m != nil {
		m.raise(guarded())
	}
}

func (m *marked) raise(guarded bool) {
	switch {
	case m.value == nil:
		runtime.Goexit()
	case guarded:
		panic(m)
	default:
		panic(m.value)
	}
}

// guarded reports whether the goroutine is inside a guard. A guard turns memory faults into panics, and that
// setting is each goroutine's own.
func guarded() bool {
	inside := debug.SetPanicOnFault(false)
	debug.SetPanicOnFault(inside)
	return inside
}

// PassOn is for a guard that has recovered a value. If the value is a caller's panic, PassOn goes on with it.
// nested says that there is another guard around this one.
func PassOn(recovered any, nested bool) {
	if m, ok := recovered.(*marked); ok {
		m.raise(nested)
	}
}
