package ingest

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/wtc/wtc/internal/advice"
)

// A located is a reader whose errors say which file they are about.
type located struct {
	io.Reader
	where string
}

func (l located) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = locate(l.where, err)
	}
	return n, err
}

// A locatedError names its file, as an [os.PathError] does.
type locatedError struct{ error }

func (e locatedError) Unwrap() error { return e.error }

func locate(where string, err error) error {
	_, isLocated := errors.AsType[locatedError](err)
	_, hasPath := errors.AsType[*os.PathError](err)
	_, isLimit := errors.AsType[expansionError](err)
	switch {
	case err == nil || isLocated || hasPath:
		return err
	case isLimit:
		return locatedError{fmt.Errorf("%s: %w", where, err)}
	default:
		return locatedError{fmt.Errorf("%s cannot be unpacked (%w); %v stores it as it is", where, err, advice.NoUnpack)}
	}
}
