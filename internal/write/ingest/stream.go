package ingest

import (
	"context"
	"io"
	"os"

	"github.com/wtc/wtc/internal/base/panics"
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
// ctx is cancelled, even while produce waits for a silent pipe. A panic in produce
// goes on in whoever reads.
func interruptible(ctx context.Context, produce func(io.Writer) error) io.ReadCloser {
	r, w := io.Pipe()
	stream := &relayingPipe{ReadCloser: r}
	stop := context.AfterFunc(ctx, func() { w.CloseWithError(locatedError{ctx.Err()}) })
	go func() {
		defer stop()
		stream.relay.Run(func() { w.CloseWithError(produce(w)) }, func() { w.CloseWithError(io.ErrClosedPipe) })
	}()
	return stream
}

type relayingPipe struct {
	io.ReadCloser
	relay panics.Relay
}

func (p *relayingPipe) Read(buf []byte) (int, error) {
	n, err := p.ReadCloser.Read(buf)
	p.relay.Resume()
	return n, err
}
