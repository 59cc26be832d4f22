package store

import "github.com/wtc/wtc/internal/base/access"

// Confine closes a new archive to all but some readers. An existing archive keeps its permissions.
func (w *Writer) Confine(readers access.Readers) {
	if _, isNew := w.target.(*creation); isNew {
		readers.Confine(w.file)
	}
}

// Exposes reports whether others than some readers can read the archive.
func (w *Writer) Exposes(readers access.Readers) bool {
	if r, ok := w.target.(*rehearsal); ok && r.lock != nil {
		return !readers.Cover(r.lock.file)
	}
	return !readers.Cover(w.file)
}

// Readers returns the users who may read the file.
func (f *File) Readers() access.Readers { return access.Of(f.path, f.info) }
