package store

import "github.com/wtc/wtc/internal/base/access"

// Confine closes a new archive to all but some readers. An existing archive keeps its permissions.
func (w *Writer) Confine(readers access.Readers) {
	switch target := w.target.(type) {
	case *creation:
		readers.Confine(w.file)
	case *stream:
		if target.destFile != nil {
			readers.Confine(target.destFile)
		}
	}
}

// Exposes reports whether others than some readers can read the archive.
func (w *Writer) Exposes(readers access.Readers) bool {
	if r, ok := w.target.(*rehearsal); ok && r.lock != nil {
		return !readers.Cover(r.lock.file)
	} else if s, ok := w.target.(*stream); ok && s.destFile != nil {
		return !readers.Cover(s.destFile)
	}
	return !readers.Cover(w.file)
}

// Readers returns the users who may read the file.
func (f *File) Readers() access.Readers { return access.Of(f.path, f.info) }
