// Package tempfile makes temporary files that leave nothing behind.
package tempfile

import (
	"errors"
	"io"
	"os"
)

// A File is a temporary file, which is gone once it is closed.
type File struct {
	*os.File
	named bool // it could not be removed while it was open
}

// Create returns an empty file in the temporary folder. The pattern is as for [os.CreateTemp]. Where the system
// allows it, the file's name is removed at once, so that not even a killed process leaves the file behind.
func Create(pattern string) (*File, error) {
	f, err := os.CreateTemp("", pattern)
	if err != nil {
		return nil, err
	}
	return &File{f, os.Remove(f.Name()) != nil}, nil
}

// Close closes and removes the file.
func (f *File) Close() error {
	err := f.File.Close()
	if f.named {
		err = errors.Join(err, os.Remove(f.Name()))
	}
	return err
}

// Copy returns a temporary file with all that is left to read of r, and its size.
func Copy(pattern string, r io.Reader) (*File, int64, error) {
	f, err := Create(pattern)
	if err != nil {
		return nil, 0, err
	}
	size, err := io.Copy(f, r)
	if err != nil {
		return nil, 0, errors.Join(err, f.Close())
	}
	return f, size, nil
}
