package ingest

import (
	"context"
	"io"
	"os"
)

func copyStream(w io.Writer, path string, stdin io.Reader) error {
	if path == Stdin {
		if _, err := io.Copy(w, stdin); err != nil {
			return readFailure("standard input", err)
		}
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	_, err = io.Copy(w, f)
	return err
}

// interruptible returns a reader of what produce writes, which fails as soon as
// ctx is cancelled, even while produce waits for a silent pipe.
func interruptible(ctx context.Context, produce func(io.Writer) error) io.ReadCloser {
	r, w := io.Pipe()
	stop := context.AfterFunc(ctx, func() { w.CloseWithError(locatedError{ctx.Err()}) })
	go func() {
		w.CloseWithError(produce(w))
		stop()
	}()
	return r
}
