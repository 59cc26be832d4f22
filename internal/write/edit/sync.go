package edit

import (
	"context"
	"slices"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
)

// SyncOptions say which folders a [Sync] mirrors.
type SyncOptions struct {
	Folders []Folder
	// PassedOver reports whether a file or a folder may exist although it was not offered, and Selects whether the
	// user's filter takes it. They are asked once all files have been offered.
	PassedOver, Selects func(name string) bool
	// Force says that the sync goes on even if a folder has none of its documents left.
	Force bool
}

// A Folder is a folder that a sync was given.
type Folder struct {
	Path, Name string
	Base       uint32 // as in a [document.Origin]
}

// A Sync compares the files that are offered to an archive, through [Sync.Unchanged], with the files that the
// archive has. It tells which of the offered files need not be stored again, and afterward which of the
// archive's files were not offered, and so are gone.
type Sync struct {
	SyncOptions
	files map[string]*storedFile
	// readings has, for each folder's name, the settings of the last file that was found in it or below it.
	readings map[string]*document.Reading
	// stamps has the times and sizes of the offered files that are new or changed.
	stamps map[stamp]bool
	claims []claim // one for each of Folders, once [Sync.decide] has run
}

// A storedFile is a file that the archive has, as one document or as records.
type storedFile struct {
	newDoc
	document.Meta
	origin           document.Origin
	size             int
	offered, changed bool
}

// A stamp is what a file keeps when it is renamed. The size is negative if it is not known.
type stamp struct {
	modTime int64
	size    int
}

func stampOf(modTime time.Time, size int) stamp { return stamp{modTime.UnixNano(), size} }

// Sync returns a Sync for the archive as it is now.
func (e *Editor) Sync(ctx context.Context, opts SyncOptions) (*Sync, error) {
	s := &Sync{SyncOptions: opts, files: map[string]*storedFile{}, readings: map[string]*document.Reading{}, stamps: map[stamp]bool{}}
	return s, e.Read(func(c *corpus.Corpus) error {
		return document.Each(c.Batches(ctx), func(d *document.Document) (err error) {
			f := s.files[d.File()]
			if f == nil {
				f, err = s.note(c, d)
			}
			// Records with ids may be left from several versions of a file. Their times then differ, and the
			// file counts as changed.
			f.size, f.changed = f.size+d.Size(), f.changed || !d.ModTime.Equal(f.ModTime)
			return err
		})
	})
}

// note adds the file of which d is the first document.
func (s *Sync) note(c *corpus.Corpus, d *document.Document) (f *storedFile, err error) {
	f = &storedFile{newDoc: newDoc{index: d.Index, folder: d.Kind == document.Folder, records: d.IsRecord()}, Meta: d.Meta}
	s.files[d.File()] = f
	f.origin, err = c.Origin(d.Index)
	if err == nil && f.origin.Route == document.Unrecorded {
		var converter *convert.Converter
		converter, err = original.Converter(c, *d)
		f.origin.Markup = converter == convert.Markup // the one setting that a document itself shows
	}
	if f.origin.Route == document.FileInFolder && !f.folder {
		for dir := d.File(); dir != ""; {
			dir = document.Parent(dir)
			s.readings[dir] = &f.origin.Reading
		}
	}
	return f, err
}

// Unchanged notes that a file is offered, and reports whether the archive has a file with the same name, time,
// mode and size. A negative size matches any size. Once a file has been found changed, so is every later file of
// its name: the last file of a name must win, so it cannot be skipped.
func (s *Sync) Unchanged(m document.Meta, size int) bool {
	f := s.files[m.Name]
	if f != nil {
		same := !m.ModTime.IsZero() && m.ModTime.Equal(f.ModTime) && m.Mode == f.Mode && (size < 0 || size == f.size) &&
			m.Target == f.Target && f.folder == (m.Kind == document.Folder)
		f.offered, f.changed = true, f.changed || !same
	}
	if f != nil && !f.changed {
		return true
	} else if m.Kind == document.TextFile {
		s.stamps[stampOf(m.ModTime, size)] = true
	}
	return false
}

// ReadingFor returns the settings with which the first of some names that the archive has was read. If it has
// none, they are those of the nearest file that was found in a folder.
func (s *Sync) ReadingFor(names ...string) document.Reading {
	for _, name := range names {
		if f := s.files[name]; f != nil && !f.folder {
			return f.origin.Reading
		}
	}
	for dir := names[0]; dir != ""; {
		dir = document.Parent(dir)
		if r := s.readings[dir]; r != nil && slices.ContainsFunc(s.Folders, func(f Folder) bool { return f.Name == dir || f.holds(dir) }) {
			return *r
		}
	}
	return document.Reading{}
}

// HasRecords reports whether the archive has a file as records.
func (s *Sync) HasRecords(name string) bool { return s.files[name] != nil && s.files[name].records }

// skipped returns the stored file of a name, if a file of that name was offered. It is asked only about names
// that the addition has not stored, so that file was skipped as unchanged.
func (s *Sync) skipped(name string) (_ newDoc, ok bool) {
	f := s.files[name]
	if f == nil || !f.offered {
		return newDoc{}, false
	}
	return f.newDoc, true
}
