package edit

import (
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/text/document"
)

// A document's name does not say which folder it came from: "." may be any folder, and a tar file's members may
// have any names. So a sync removes a document only if its origin shows that it was a file in a given folder.

// holds reports whether a name lies under the folder's.
func (f Folder) holds(name string) bool { return f.Name == "" || strings.HasPrefix(name, f.Name+"/") }

// A claim says which of the documents under a folder's name came from that folder.
type claim struct {
	Folder
	// byBase counts the archive's files under the folder's name by their [document.Origin].Base. unrecorded counts
	// those that have no origin.
	byBase     map[uint32]tally
	unrecorded tally
	// wholeSeconds says that a file without an origin, which is still there, has a time with no fraction.
	wholeSeconds bool
}

// A tally counts some of the archive's files: all of them, those that are still there, those among them that are
// unchanged, and those that are there under another name.
type tally struct{ files, present, unchanged, renamed int }

func (t tally) plus(u tally) tally {
	return tally{t.files + u.files, t.present + u.present, t.unchanged + u.unchanged, t.renamed + u.renamed}
}

// owns reports whether the files with some base came from the folder. They did if the base is the folder's own. If
// it is another, the folder is taken to have moved, provided that it has most of those files, and half unchanged.
func (c *claim) owns(base uint32) bool {
	t := c.byBase[base]
	return base == c.Base || 2*t.present > t.files && 2*t.unchanged >= t.files
}

// wasOnDisk reports whether a file is known to have been found on disk.
func wasOnDisk(o *document.Origin) bool {
	return o.Route == document.NamedFile || o.Route == document.FileInFolder
}

// mayHaveBeenOnDisk is wasOnDisk for a file without an origin. A stream has no time, and a version has a number.
func mayHaveBeenOnDisk(o *document.Origin, m *document.Meta) bool {
	_, version := document.CutVersion(m.File())
	return o.Route == document.Unrecorded && !m.ModTime.IsZero() && version == 0
}

// decide finds, once all files have been offered, which documents came from each folder. It fails if a folder has
// none of its documents left, as an empty mount point or the wrong folder has not.
func (s *Sync) decide(notice func(string)) error {
	for _, folder := range s.Folders {
		c := s.survey(folder)
		own, others := c.unrecorded, 0
		for base, t := range c.byBase {
			if c.owns(base) {
				own = own.plus(t)
			} else {
				others += t.files
			}
			if base != c.Base && c.owns(base) && t.present < t.files {
				notice(fmt.Sprintf("%s is taken for the folder that was stored from another path, since it has %d of that one's %d files", folder.Path, t.present, t.files))
			}
		}
		switch {
		case s.Force || own.present+own.renamed > 0:
		case own.files > 0:
			return fmt.Errorf("%s has none left of the %s that the archive has under its name, so nothing is changed; check that it is the right folder, and is mounted, or give %v", folder.Path, units.Plural(int64(own.files), "file"), advice.Force)
		case others > 0:
			return fmt.Errorf("%s is not the folder that the archive's %s under its name came from, so nothing is changed; run the command where they were stored, or give %v, which removes none of them", folder.Path, units.Plural(int64(others), "file"), advice.Force)
		}
		s.claims = append(s.claims, c)
	}
	return nil
}

// survey counts the archive's files under a folder's name.
func (s *Sync) survey(folder Folder) claim {
	c := claim{Folder: folder, byBase: map[uint32]tally{}}
	for name, f := range s.files {
		if f.folder || !folder.holds(name) {
			continue
		}
		t := tally{files: 1}
		switch {
		case f.offered && !f.changed:
			t.present, t.unchanged = 1, 1
		case f.offered || s.PassedOver(name):
			t.present = 1
		case s.stamps[stampOf(f.ModTime, f.size)] || s.stamps[stampOf(f.ModTime, -1)]:
			t.renamed = 1
		}
		if wasOnDisk(&f.origin) {
			c.byBase[f.origin.Base] = c.byBase[f.origin.Base].plus(t)
		} else if mayHaveBeenOnDisk(&f.origin, &f.Meta) {
			if folder.Name == "" { // in a subfolder, "." has the same files under other names
				t.renamed = 0
			}
			c.unrecorded, c.wholeSeconds = c.unrecorded.plus(t), c.wholeSeconds || t.present > 0 && f.ModTime.Nanosecond() == 0
		}
	}
	return c
}

// A fate is what a sync does with a document that no new file replaces.
type fate uint8

const (
	stays           fate = iota
	isGone               // its file was in a given folder, and no longer is
	isFromElsewhere      // it lies under a given folder's name, and is not there, but may have come from elsewhere
)

// fateOf returns the fate of one of the archive's documents.
func (s *Sync) fateOf(d *document.Document, origin *document.Origin) fate {
	name, result := d.File(), stays
	if s.files[name].offered || !wasOnDisk(origin) && !mayHaveBeenOnDisk(origin, &d.Meta) || s.PassedOver(name) || !s.Selects(name) {
		return stays
	}
	for i := range s.claims {
		switch c := &s.claims[i]; {
		case !c.holds(name):
		case wasOnDisk(origin) && c.owns(origin.Base), !wasOnDisk(origin) && s.likelyOwns(c, d):
			return isGone
		default:
			result = isFromElsewhere
		}
	}
	return result
}

// likelyOwns reports whether a document without an origin came from a folder, as far as that can be told.
func (s *Sync) likelyOwns(c *claim, d *document.Document) bool {
	// Most containers keep whole seconds, and most file systems fractions too.
	if d.ModTime.Nanosecond() == 0 && !c.wholeSeconds {
		return false
	} else if c.Name != "" {
		return true
	}
	// Every name lies under ".". Of the folders at the top, it can only claim those that it still has.
	if top, _, inFolder := strings.Cut(d.File(), "/"); inFolder || d.Kind == document.Folder {
		return s.files[top] != nil && s.files[top].offered
	}
	return c.unrecorded.present > 0 || s.Force
}
