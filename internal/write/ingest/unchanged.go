package ingest

import (
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

const unknownSize = -1

// A Sync is what an archive knows of the files that it has, for a command that stores only those that have changed.
type Sync interface {
	// Unchanged is asked about each file, link and folder. If it returns true, that input is skipped. The size is
	// negative if it is not known.
	Unchanged(m document.Meta, size int) bool
	// ReadingFor returns the settings of the first of the names that the archive has, or else those of the files
	// that were found near the first name.
	ReadingFor(names ...string) document.Reading
	// HasRecords reports whether the archive has a file as records.
	HasRecords(name string) bool
}

// skips reports whether a file need not be stored, because the archive has it already. Every file that the
// filter wants passes through here, so skips also notes the file for any later hard link, and counts it.
func (r *Reader) skips(m document.Meta, size int) bool {
	r.links.note(m)
	if m.Kind != document.Folder {
		r.wholeFiles++
	}
	return r.Sync != nil && r.Sync.Unchanged(m, size)
}

// noteIfUnopened is called for each file that is not unpacked any further. If the name is that of a wrapped
// file, it is remembered for [Reader.PassedOver].
func (r *Reader) noteIfUnopened(name string) {
	if r.Sync != nil && compressed.ByName(name) != nil {
		r.passOver(name)
		r.passOver(compressed.Stem(name))
	}
}

func (r *Reader) passOver(name string) {
	if r.passedOver == nil {
		r.passedOver = map[string]bool{}
	}
	r.passedOver[name] = true
}

// PassedOver reports whether a sync has met, without looking into it, something that may hold a document of this
// name. That is a file or a folder that the filter left out, or a compressed file that was not opened: a.log may
// be in a.log.gz, and a.zip/b.txt in a.zip. It must be called after all the files have been read.
func (r *Reader) PassedOver(name string) bool {
	for dir := document.Parent(name); dir != ""; dir = document.Parent(dir) {
		if r.passedOver[dir+"/"] || r.passedOver[dir] && compressed.ByName(dir) != nil {
			return true
		}
	}
	return r.passedOver[name] || r.passedOver[name+"/"]
}
