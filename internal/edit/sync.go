package edit

import (
	"context"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
)

// A Sync compares the files that are offered to an archive, through [Sync.Unchanged], with the files that the
// archive has. It tells which of the offered files need not be stored again, and afterward which of the
// archive's files were not offered, and so are gone.
type Sync struct {
	// covers reports whether a file or a folder would be offered if it still existed.
	covers func(name string, isFolder bool) bool
	files  map[string]*storedFile
}

// A storedFile is a file that the archive has, as one document or as records.
type storedFile struct {
	newDoc
	modTime time.Time
	target  string
	size    int
	offered bool
	changed bool
}

// Sync returns a Sync for the archive as it is now.
func (e *Editor) Sync(ctx context.Context, covers func(name string, isFolder bool) bool) (*Sync, error) {
	s := &Sync{covers: covers, files: map[string]*storedFile{}}
	return s, e.Read(func(c *corpus.Corpus) error {
		return document.Each(c.Batches(ctx), func(d *document.Document) error {
			f := s.files[d.File()]
			if f == nil {
				f = &storedFile{newDoc: newDoc{index: d.Index, folder: d.Kind == document.Folder, records: d.IsRecord()}, modTime: d.ModTime, target: d.Target}
				s.files[d.File()] = f
			}
			// Records with ids may be left from several versions of a file. Their times then differ, and the
			// file counts as changed.
			f.size, f.changed = f.size+d.Size(), f.changed || !d.ModTime.Equal(f.modTime)
			return nil
		})
	})
}

// Unchanged notes that a file is offered, and reports whether the archive has a file with the same name, time
// and size. A negative size matches any size. Once a file has been found changed, so is every later file of
// its name: the last file of a name must win, so it cannot be skipped.
func (s *Sync) Unchanged(m document.Meta, size int) bool {
	f := s.files[m.Name]
	if f == nil {
		return false
	}
	same := !m.ModTime.IsZero() && m.ModTime.Equal(f.modTime) && (size < 0 || size == f.size) && m.Target == f.target && f.folder == (m.Kind == document.Folder)
	f.offered, f.changed = true, f.changed || !same
	return !f.changed
}

// skipped returns the stored file of a name, if a file of that name was offered. It is asked only about names
// that the addition has not stored, so that file was skipped as unchanged.
func (s *Sync) skipped(name string) (_ newDoc, ok bool) {
	f := s.files[name]
	if f == nil || !f.offered {
		return newDoc{}, false
	}
	return f.newDoc, true
}

// isGone reports whether the file of one of the archive's documents no longer exists. A document with a
// numbered name is never gone, since it is taken to come from [AddOptions.KeepOld] and not from a file.
func (s *Sync) isGone(d *document.Document) bool {
	_, number := cutNumber(d.File())
	return !s.files[d.File()].offered && number == 0 && s.covers(d.File(), d.Kind == document.Folder)
}

// holds reports whether one of the archive's documents is from a file that was offered, and is unchanged.
func (s *Sync) holds(d *document.Document) bool {
	f := s.files[d.File()]
	return f.offered && !f.changed
}
