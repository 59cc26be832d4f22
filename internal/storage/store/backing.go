package store

import (
	"errors"
	"io"
	"io/fs"
	"slices"
)

// A backing is where the bytes of a [File] are: a [mapping], a [blockReader], or for salvage a [patched] file. Its
// methods must be called inside [Set.Guard], except for close.
type backing interface {
	// read returns the bytes from lo up to hi, unverified. It makes any copy in *buf.
	read(lo, hi int, buf *[]byte) []byte
	// attach gives an extent its body, which is verified as it is read.
	attach(e *Extent)
	// showsUnverified reports whether a reader of a body can peek at bytes before they are verified.
	showsUnverified() bool
	close() error
}

// readFull fills dst with the file's bytes from an offset on, which it takes from src. A file that ends too soon is
// damaged. Any other failure is a [readError].
func (f *File) readFull(src io.ReaderAt, dst []byte, offset int) {
	n := 0
	defer func() {
		if n < len(dst) {
			f.failedReads.Add(1)
		}
	}()
	n, err := f.readAt(src, dst, offset)
	if err != nil {
		Abort(err)
	} else if n < len(dst) {
		panic(f.Name(errCut))
	}
}

// readAt is like [io.ReaderAt], but the end of the file is no error.
func (f *File) readAt(src io.ReaderAt, dst []byte, offset int) (int, error) {
	n, err := src.ReadAt(dst, int64(offset))
	// An error that only wraps io.EOF is not the file's end. HTTP gives one for a connection that was dropped.
	if n == len(dst) || err == io.EOF { //nolint:errorlint // see above
		return n, nil
	} else if err == nil {
		err = io.ErrNoProgress
	} else if failed, ok := err.(*fs.PathError); ok && failed.Path == f.path { //nolint:errorlint // so that the path is not given twice
		err = failed.Err
	}
	return n, &fs.PathError{Op: "read", Path: f.path, Err: readError{err}}
}

// A readError is a failure to get an archive's bytes. It wraps its cause, except that it is never [io.EOF] or
// [ErrDamaged]: it says nothing of where a document ends, or of what the archive holds.
type readError struct{ cause error }

func (e readError) Error() string { return e.cause.Error() }

func (e readError) Is(target error) bool {
	return target != io.EOF && target != ErrDamaged && errors.Is(e.cause, target) //nolint:errorlint // targets are compared as they are
}

func (e readError) As(target any) bool { return errors.As(e.cause, target) }

// ReadFailed reports whether err says that an archive's bytes could not be got. They may be sound.
func ReadFailed(err error) bool {
	_, failed := errors.AsType[readError](err)
	return failed
}

// A readFunc is like the method read of a [backing].
type readFunc func(lo, hi int, buf *[]byte) []byte

// eachPage shows visit the bytes from lo up to hi, a page at a time.
func (read readFunc) eachPage(lo, hi int, visit func(page int, data []byte)) {
	const step = 256 * pageSize
	var buf []byte
	for at, page := lo, 0; at < hi; at += step {
		for data := range slices.Chunk(read(at, min(at+step, hi), &buf), pageSize) {
			visit(page, data)
			page++
		}
	}
}

// grown returns *buf with a length of n bytes. What it held is lost.
func grown(buf *[]byte, n int) []byte {
	if cap(*buf) < n {
		*buf = make([]byte, n, n*5/4)
	}
	return (*buf)[:n]
}
