package ingest

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/wtc/wtc/internal/corpus"
)

// Inputs returns the files as documents, opening each when its turn comes.
func Inputs(ctx context.Context, files []File, stdin io.Reader) corpus.Inputs {
	return func() (corpus.Input, error) {
		if len(files) == 0 {
			return corpus.Input{}, io.EOF
		}
		f := files[0]
		files = files[1:]
		in := corpus.Input{Meta: f.Meta, Size: f.Size}
		if f.Stream {
			in.Body = interruptible(ctx, func(w io.Writer) error { return copyStream(w, f.Path, stdin) })
			return in, nil
		}
		var err error
		in.Body, err = os.Open(f.Path)
		return in, err
	}
}

func copyStream(w io.Writer, path string, stdin io.Reader) error {
	if path == Stdin {
		if _, err := io.Copy(w, stdin); err != nil {
			return fmt.Errorf("reading standard input: %w", err)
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
	stop := context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		w.CloseWithError(produce(w))
		stop()
	}()
	return r
}
