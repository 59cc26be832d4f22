package store

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
)

// ErrJoined is for a file in which one archive follows another, as cat makes it. To answer from the first alone
// would be to pass over the rest in silence.
var ErrJoined = errors.New("several archives are joined in this file")

// refuseJoined returns an [ErrJoined] if an archive starts at the offset end of a file of size bytes. No unfinished
// change starts so, since an extent starts with its label.
func (f *File) refuseJoined(src io.ReaderAt, end, size int) error {
	if size <= end {
		return nil
	}
	next := make([]byte, min(len(magic), size-end))
	n, err := f.readAt(src, next, end)
	if err != nil || n == 0 || !strings.HasPrefix(magic, string(next[:n])) {
		return err
	}
	return fmt.Errorf("%w, and the second starts at byte %d; %v gives their texts, and %v joins archives so that they can be searched", ErrJoined, end, advice.Decompress, advice.Merge)
}

// SizeOfFirst returns the size of the archive with which src starts, as its header gives that. name stands for a path
// in errors.
func SizeOfFirst(src io.ReaderAt, name string) (int, error) {
	f := &File{path: name}
	h, n, err := f.readHeader(src)
	if err != nil {
		return 0, err
	} else if n < len(magic) && strings.HasPrefix(magic, string(h[:n])) {
		return 0, f.Name(errCut)
	}
	s, err := h.current(n)
	return s.end(), f.Name(err)
}
