package edit

import (
	"fmt"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/text/document"
)

// exposure keeps track of the private files that an editor stores.
type exposure struct {
	// readers are the users who could read all the inputs so far.
	readers access.Readers
	// isExposed says, of the readers of each input so far, whether others can read the archive.
	isExposed map[access.Readers]bool
	exposed   units.Sample
}

// admit is called with each input before it is written. It closes a new archive to those who could not read the
// input.
func (e *Editor) admit(in *document.Input) {
	if in.Follows || in.Readers == (access.Readers{}) {
		return
	}
	exposed, known := e.isExposed[in.Readers]
	if !known {
		if e.isExposed == nil {
			e.isExposed = map[access.Readers]bool{}
		}
		e.readers = e.readers.And(in.Readers)
		e.w.Confine(e.readers)
		exposed = e.w.Exposes(in.Readers)
		e.isExposed[in.Readers] = exposed
	}
	if exposed && in.Kind != document.Folder {
		e.exposed.Add(in.File())
	}
}

// warnOfExposure gives the notice for private files in an archive that others can read.
func (e *Editor) warnOfExposure() {
	if e.exposed.Count > 0 {
		e.Notice(fmt.Sprintf("warning: others can read %s who cannot read the private %v; chmod go= %[1]s closes it to them", e.w.Path(), &e.exposed))
	}
	e.exposed = units.Sample{}
}
