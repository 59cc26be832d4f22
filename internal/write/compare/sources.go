package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/ingest"
)

// IsSource reports whether an input is of the kind that [RemoveSources] removes: a regular file. Folders, links and
// streams stay.
func IsSource(f ingest.File) bool { return f.Kind == document.TextFile && !f.Stream }

// RemoveSources removes each of the files whose bytes the corpus gives back in full, and calls removed with its path.
// The corpus must have been synced to disk. If a file has to stay, RemoveSources says why in a notice, goes on with
// the others, and at the end returns an error.
func RemoveSources(ctx context.Context, c *corpus.Corpus, r *ingest.Reader, files []ingest.File, notice, removed func(string)) error {
	k, err := newComparer(ctx, c, true)
	if err != nil {
		return err
	}
	// A file's state is taken before it is compared, so that any later change shows.
	var sources []ingest.File
	before := map[string]fs.FileInfo{}
	for _, f := range files {
		if IsSource(f) {
			sources = append(sources, f)
			before[f.Path], _ = os.Lstat(f.Path) // a file that is missing cannot be read either
		}
	}
	var left units.Sample
	var why error // of the first
	err = k.run(r, sources, func(o outcome) error {
		if _, err := os.Lstat(o.Path); errors.Is(err, fs.ErrNotExist) { // two paths may lead to one file
			return nil
		} else if err := remove(store.SettingsOf(ctx).Seam, o, before[o.Path]); err != nil {
			left.Add(o.Path)
			why = cmp.Or(why, err)
			notice(fmt.Sprintf("%s is not removed: %v", o.Path, err))
		} else {
			removed(o.Path)
		}
		return nil
	})
	if err == nil && left.Count > 0 {
		return fmt.Errorf("the archive is written, but %s could not be removed: %v (%w)", units.Plural(int64(left.Count), "file"), &left, why)
	}
	return err
}

// remove removes a file that has been compared, or says why it must stay. before is its state before that.
func remove(seam store.Seam, o outcome, before fs.FileInfo) error {
	now, err := os.Lstat(o.Path)
	switch {
	case o.err != nil || err != nil:
		return cmp.Or(o.err, err)
	case !now.Mode().IsRegular():
		return errors.New("it is a link, and the archive has the file that it leads to")
	case len(o.differences) > 0 && o.differences[0].State == NotArchived:
		return fmt.Errorf("the archive lacks %s", o.differences[0].Name)
	case len(o.differences) > 0 && o.differences[0].State == PartlyArchived:
		return fmt.Errorf("the archive has only a part of %s", o.differences[0].Name)
	case len(o.differences) > 0:
		return fmt.Errorf("the archive's %s has other bytes, because the file has changed or some of it was skipped", o.differences[0].Name)
	case !o.whole:
		return errors.New("it may hold more than the archive has, such as a comment, a device, or two members of one name")
	default:
		return RemoveUnchanged(seam, o.Path, before)
	}
}

// RemoveUnchanged removes the file at path if it is still as it was before, and no program is writing it. Otherwise
// the error says why the file stays.
func RemoveUnchanged(seam store.Seam, path string, before fs.FileInfo) error {
	now, err := os.Lstat(path)
	switch {
	case err != nil:
		return err
	case isBeingWritten(path):
		return errors.New("another program has it open for writing")
	case !os.SameFile(before, now) || before.Size() != now.Size() || !before.ModTime().Equal(now.ModTime()):
		return errors.New("it has changed")
	default:
		return seam.Do(store.Step{Op: "remove"}, func() error { return os.Remove(path) })
	}
}
