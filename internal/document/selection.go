package document

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/wtc/wtc/internal/advice"
)

// A Selection collects the documents that a list of names stands for. A name stands for the
// document of that name, the records of the file of that name, and everything in the folder of that
// name.
type Selection struct {
	names  []string
	wanted map[string][]int // for each spelling of a name, its indexes in names
	found  [][]Range        // for each of names, the documents found so far
}

// NewSelection returns an empty selection for the names. The caller passes each document to
// [Selection.Offer], and then calls [Selection.Ranges].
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

// Offer keeps a document if one of the names stands for it. Documents must be offered in the order
// of their indexes.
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

// Ranges returns the documents that were kept, in the order of the names. If a name stands for no
// document, Ranges returns an error that wraps [fs.ErrNotExist].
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

// Of returns the documents that were kept for one name, given that name's index in the list that
// [NewSelection] was given.
func (s Selection) Of(index int) []Range { return s.found[index] }
