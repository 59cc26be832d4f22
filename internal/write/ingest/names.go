package ingest

import (
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/document"
)

// CheckName returns an error if a path that a user has made up, as for a stream, can name no document.
func CheckName(path string) error {
	if checkNames(document.Meta{Name: document.Name(path)}, path) != nil { // its error would advise on a container
		return fmt.Errorf("no file can have the name %.200q; give a path of up to %d bytes, with no NUL", path, maxName)
	}
	return nil
}

// checkNames returns an error if a document could not be restored under its name or with its link's
// target. The error names where the document was found.
func checkNames(m document.Meta, where string) error {
	switch {
	case max(len(m.Name), len(m.Target)) > maxName:
		return fmt.Errorf("%.200s: its name or link is longer than %d bytes, which is the limit; leave it out with %v", where, maxName, advice.Exclude)
	case m.Name == "" || m.Kind == document.Link && m.Target == "" || strings.Contains(m.Name+m.Target, "\x00"):
		return fmt.Errorf("%s: no file can have such a name or link; store what holds it with %v", where, advice.NoUnpack)
	default:
		return nil
	}
}
