package compressed

import (
	"bytes"
	"io"
)

// A ZeroWatcher reads a file, and keeps track of where its last byte other than zero lies. It can also add
// zeros after the file's end.
type ZeroWatcher struct {
	Src      io.Reader
	zeros    int // how many zeros are yet to be added
	Offset   int // bytes so far, added zeros included
	size     int // bytes of the file so far
	DataSize int // bytes up to the last that is not zero
}

func (w *ZeroWatcher) Read(p []byte) (n int, err error) {
	n, err = w.Src.Read(p)
	if data := len(bytes.TrimRight(p[:n], "\x00")); data > 0 {
		w.DataSize = w.Offset + data
	}
	w.size += n
	if err == io.EOF && w.zeros > 0 { //nolint:errorlint // only io.EOF itself is the end of a reader
		added := min(w.zeros, len(p)-n)
		clear(p[n:][:added])
		n, err, w.zeros, w.Src = n+added, nil, w.zeros-added, bytes.NewReader(nil)
	}
	w.Offset += n
	return n, err
}
