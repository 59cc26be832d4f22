package ingest

import (
	"fmt"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/document"
)

const unknownSize = -1

// skips reports whether a file need not be stored, because the archive has it already. Every file that is
// wanted passes through here.
func (r *Reader) skips(m document.Meta, size int) bool {
	r.links.note(m)
	return r.Unchanged != nil && r.Unchanged(m, size)
}

// noteUnread is called for a file that is skipped as unchanged. An archive does not record how a file was
// read, so nothing shows whether the settings are new.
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

// noteIfUnopened is called for a file that is taken as it is.
func (r *Reader) noteIfUnopened(name string) {
	if r.Unchanged == nil || wrappingByName(name) == nil {
		return
	} else if r.unopened == nil {
		r.unopened = map[string]bool{}
	}
	r.unopened[name], r.unopened[Stem(name)] = true, true
}

// MayBeWrapped reports, once the files have been read, whether a file of this name may be inside one that
// was not opened, as a.log is inside a.log.gz, and a.zip/b.txt inside a.zip.
func (r *Reader) MayBeWrapped(name string) bool {
	for dir := document.Parent(name); dir != ""; dir = document.Parent(dir) {
		if r.unopened[dir] && wrappingByName(dir) != nil {
			return true
		}
	}
	return r.unopened[name]
}
