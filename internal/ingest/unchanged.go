package ingest

import (
	"fmt"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/document"
)

const unknownSize = -1

// skips reports whether a file need not be stored, because the archive has it already. Every file that the
// filter wants passes through here, so skips also notes the file for any later hard link.
func (r *Reader) skips(m document.Meta, size int) bool {
	r.links.note(m)
	return r.Unchanged != nil && r.Unchanged(m, size)
}

// noteUnread is called for a file that is skipped as unchanged. If an encoding, markup or text fields were
// asked for, it tells the user, once, that the setting does not apply to such files. An archive does not
// record how a file was read, so the notice is given even if the setting is the same as before.
func (r *Reader) noteUnread() {
	setting := advice.TextField
	if r.Encoding != nil {
		setting = advice.Encoding
	} else if r.Markup {
		setting = advice.Markup
	}
	if r.Encoding != nil || r.Markup || len(r.TextFields) > 0 {
		r.Notices.addOnce(unread, fmt.Sprintf("unchanged files are not read again, so a new %v does not apply to them; for that, add them without %v", setting, advice.Sync))
	}
}

// noteIfUnopened is called for each file that is not unpacked any further. If the name is that of a wrapped
// file, it is remembered for [Reader.MayBeWrapped].
func (r *Reader) noteIfUnopened(name string) {
	if r.Unchanged == nil || wrappingByName(name) == nil {
		return
	} else if r.unopened == nil {
		r.unopened = map[string]bool{}
	}
	r.unopened[name], r.unopened[Stem(name)] = true, true
}

// MayBeWrapped reports whether a document of this name may have come from a wrapped file that the Reader met
// but did not open, as a.log may from a.log.gz, and a.zip/b.txt from a.zip. It must be called after all the
// files have been read.
func (r *Reader) MayBeWrapped(name string) bool {
	for dir := document.Parent(name); dir != ""; dir = document.Parent(dir) {
		if r.unopened[dir] && wrappingByName(dir) != nil {
			return true
		}
	}
	return r.unopened[name]
}
