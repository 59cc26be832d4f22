package ingest

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/compressed"
)

// A locatingReader is a reader whose errors say which file they are about.
type locatingReader struct {
	io.Reader
	where string
}

func (l locatingReader) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = locate(l.where, err)
	}
	return n, err
}

// A locatedError names its file, as an [os.PathError] does.
type locatedError struct{ error }

func (e locatedError) Unwrap() error { return e.error }

// An unpackError is for a compressed file whose own bytes are at fault: it is cut short or damaged, or needs a
// method that wtc lacks.
type unpackError struct {
	where string
	cause error
}

func (e *unpackError) problem() string {
	return fmt.Sprintf("%s cannot be unpacked (%v)", e.where, e.cause)
}

func (e *unpackError) Error() string {
	return fmt.Sprintf("%s; %v stores what can be read of it and goes on, and %v opens no compressed file", e.problem(), advice.KeepPartial, advice.NoUnpack)
}

func (e *unpackError) Unwrap() error { return e.cause }

// locate makes an error name the file that it is about, unless it names one already.
func locate(where string, err error) error {
	_, isLocated := errors.AsType[locatedError](err)
	_, hasPath := errors.AsType[*os.PathError](err)
	_, isLimit := errors.AsType[expansionError](err)
	if errors.Is(err, io.ErrUnexpectedEOF) && !isLocated && !hasPath {
		err = compressed.ErrCut
	}
	switch {
	case err == nil || isLocated || hasPath:
		return err
	case isLimit:
		return locatedError{fmt.Errorf("%s: %w", where, err)}
	default:
		return locatedError{&unpackError{where, err}}
	}
}

// An outermostReader is a reader of a file that is not inside another. Its errors say that the file could
// not be read, so that they are not taken for a fault in its compression. It
// repeats an error, since code that only peeks at a file leaves the error for the next read to meet.
type outermostReader struct {
	r    io.Reader
	path string
	err  error
}

func (o *outermostReader) Read(p []byte) (n int, _ error) {
	if o.err != nil {
		return 0, o.err
	}
	n, o.err = o.r.Read(p)
	_, hasPath := errors.AsType[*os.PathError](o.err)
	if o.err != nil && o.err != io.EOF && (!hasPath || errors.Is(o.err, io.EOF)) { //nolint:errorlint // only io.EOF itself is the end of a reader
		o.err = readFailure(o.path, o.err)
	}
	return n, o.err
}

// readFailure returns the error for a file that could not be read to its end.
func readFailure(path string, err error) error {
	if errors.Is(err, io.EOF) { // a failure that wraps io.EOF must not pass for the end further on
		err = errors.New(err.Error())
	}
	return locatedError{fmt.Errorf("reading %s: %w", path, err)}
}

// conversionFailure returns the error for a file that its converter has failed on.
func conversionFailure(where string, err error) error {
	if _, isLocated := errors.AsType[locatedError](err); isLocated {
		return err
	}
	return locatedError{fmt.Errorf("%s cannot be converted: %w", where, err)}
}
