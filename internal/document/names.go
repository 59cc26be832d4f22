package document

import (
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/advice"
)

// Name returns the name of the document at a path: the path cleaned, with
// slashes, and with no volume and no leading "/" or "../". It is empty for a
// folder such as ".", which adds nothing to the names inside it.
func Name(p string) string {
	return path.Clean("/" + filepath.ToSlash(p[len(filepath.VolumeName(p)):]))[1:]
}

// Parent returns the name of the folder that a name is in, which is empty at the top.
func Parent(name string) string { return name[:max(0, strings.LastIndexByte(name, '/'))] }

// A Selection collects the documents that some names stand for: those of each name, the
// records of the file of that name, and all in the folder of that name.
type Selection struct {
	names  []string
	wanted map[string][]int // by which of them
	found  [][]Range
}

// NewSelection returns a selection that has been offered nothing.
func NewSelection(names []string) Selection {
	s := Selection{names, make(map[string][]int, len(names)), make([][]Range, len(names))}
	for i, name := range names {
		// A record's name may be anything, and is not cleaned.
		for _, key := range [...]string{Name(name), name} {
			s.wanted[key] = append(s.wanted[key], i)
		}
	}
	return s
}

// Offer keeps a document if it is wanted. They must come in their order.
func (s Selection) Offer(d *Document) {
	keep := func(name string) {
		for _, i := range s.wanted[name] {
			s.found[i] = Extend(s.found[i], Range{d.Index, d.Index + 1})
		}
	}
	if d.IsRecord() {
		keep(d.Name)
	}
	for name := d.File(); ; name = Parent(name) {
		keep(name)
		if name == "" {
			return
		}
	}
}

// Ranges returns what was kept, in the order of the names. One that stands for
// nothing is an error, which wraps [fs.ErrNotExist].
func (s Selection) Ranges() ([]Range, error) {
	for i, name := range s.names {
		if len(s.found[i]) == 0 || name == "" {
			return nil, noDocumentError(name)
		}
	}
	return slices.Concat(s.found...), nil
}

type noDocumentError string

func (name noDocumentError) Error() string {
	return fmt.Sprintf("the archive has no document named %q; %v lists them", string(name), advice.List)
}

func (noDocumentError) Unwrap() error { return fs.ErrNotExist }
