package store

import (
	"io"
	"os"
)

// A Step is one change to the disk.
type Step struct {
	Op   string // "write", "sync", "truncate", "link", "rename", "remove", "sync folder" or "set metadata"
	File *os.File
	// For a write:
	Data   []byte
	Offset int64
}

// A Seam carries out every step of writing an archive or restoring a file. A test gives one that makes each step
// fail in turn. The nil seam just does the step.
type Seam func(step Step, do func() error) error

// Do carries out a step by way of the seam.
func (s Seam) Do(step Step, do func() error) error {
	if s == nil {
		return do()
	}
	return s(step, do)
}

func (s Seam) writeAt(f *os.File, data []byte, offset int) error {
	return s.Do(Step{"write", f, data, int64(offset)}, func() error {
		// The disk starts on each piece while the next is copied, so that a sync has
		// little left to wait for. Pieces are aligned, so that the system can cache each as one huge
		// page, which a reader maps with one fault.
		const hugePage = 2 << 20
		for piece := hugePage - offset%hugePage; len(data) > piece; data, offset, piece = data[piece:], offset+piece, hugePage {
			if _, err := f.WriteAt(data[:piece], int64(offset)); err != nil {
				return err
			}
			startWriteback(f, offset, piece)
		}
		_, err := f.WriteAt(data, int64(offset))
		return err
	})
}

// Through returns a writer that fills f from its start, by way of the seam.
func (s Seam) Through(f *os.File) io.Writer { return &seamWriter{seam: s, file: f} }

type seamWriter struct {
	seam Seam
	file *os.File
	size int
}

func (w *seamWriter) Write(data []byte) (int, error) {
	if err := w.seam.writeAt(w.file, data, w.size); err != nil {
		return 0, err
	}
	w.size += len(data)
	return len(data), nil
}

func (s Seam) syncFile(f *os.File) error { return s.Do(Step{Op: "sync", File: f}, f.Sync) }

func (s Seam) truncate(f *os.File, size int) error {
	return s.Do(Step{Op: "truncate", File: f}, func() error { return f.Truncate(int64(size)) })
}

func (s Seam) rename(from, to string) error {
	return s.Do(Step{Op: "rename"}, func() error { return replaceFile(from, to) })
}
