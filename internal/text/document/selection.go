package document

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
)

// A Selection collects the documents that a list of names stands for. A name stands for the
// document of that name, the records of the file of that name, and everything in the folder of that
// name. If nothing has exactly that name, it stands for the one stored name that has the same [Composed] form.
type Selection struct {
	names []string
	// exact has, for each way to write a name, its indexes in names. composed has the same for the composed
	// forms of the names that are not ASCII.
	exact, composed map[string][]int
	found           [][]Match // for each of names, a match for each stored spelling found so far
}

// A Match is what a name stands for.
type Match struct {
	// Name is the name as it is stored.
	Name string
	// Kind is that of the last document with the name. It is Folder if there is none, as for a file of records.
	Kind   Kind
	Ranges []Range
	exact  bool
}

// NewSelection returns an empty selection for the names. The caller passes each document to
// [Selection.Offer], and then calls [Selection.Ranges].
func NewSelection(names []string) Selection {
	s := Selection{names, make(map[string][]int, len(names)), map[string][]int{}, make([][]Match, len(names))}
	for i, name := range names {
		// A record's name may be anything, and is not cleaned.
		for _, key := range [...]string{Name(name), name} {
			s.exact[key] = append(s.exact[key], i)
			if !glob.IsASCII(key) {
				key = Composed(key)
				s.composed[key] = append(s.composed[key], i)
			}
		}
	}
	return s
}

// Offer keeps a document if one of the names stands for it. Documents must be offered in the order
// of their indexes.
func (s Selection) Offer(d *Document) {
	if d.IsRecord() {
		s.offerAs(d, d.Name)
	}
	for name := d.File(); ; name = Parent(name) {
		s.offerAs(d, name)
		if name == "" {
			return
		}
	}
}

// offerAs offers a document under one name: its own, its file's, or that of a folder that it lies in.
func (s Selection) offerAs(d *Document, name string) {
	exact := s.exact[name]
	for _, i := range exact {
		s.keep(i, d, name, true)
	}
	if len(s.composed) == 0 {
		return
	}
	for _, i := range s.composed[Composed(name)] {
		if !slices.Contains(exact, i) {
			s.keep(i, d, name, false)
		}
	}
}

// keep adds a document to what name number i has found under a stored name.
func (s Selection) keep(i int, d *Document, name string, exact bool) {
	at := slices.IndexFunc(s.found[i], func(m Match) bool { return m.exact == exact && (exact || m.Name == name) })
	if at < 0 {
		at, s.found[i] = len(s.found[i]), append(s.found[i], Match{Name: name, Kind: Folder, exact: exact})
	}
	m := &s.found[i][at]
	m.Ranges = Extend(m.Ranges, Range{d.Index, d.Index + 1})
	if d.Name == name {
		m.Kind = d.Kind
	}
}

// Of returns what one name stands for, given that name's index in the list that [NewSelection] was given.
// If the name stands for no document, the error wraps [fs.ErrNotExist].
func (s Selection) Of(index int) (Match, error) {
	name, found := s.names[index], s.found[index]
	switch exact := slices.IndexFunc(found, func(m Match) bool { return m.exact }); {
	case name == "" || len(found) == 0:
		return Match{}, noDocumentError(name)
	case exact < 0 && len(found) > 1:
		return Match{}, fmt.Errorf("%q could be %+q or %+q, which differ only in how their accents are encoded; copy one name from %v", name, found[0].Name, found[1].Name, advice.List)
	default:
		return found[max(exact, 0)], nil
	}
}

// Ranges returns the documents that were kept, in the order of the names, or the first error of [Selection.Of].
func (s Selection) Ranges() (all []Range, _ error) {
	for i := range s.names {
		m, err := s.Of(i)
		if err != nil {
			return nil, err
		}
		all = append(all, m.Ranges...)
	}
	return all, nil
}

type noDocumentError string

func (name noDocumentError) Error() string {
	return fmt.Sprintf("the archive has no document named %q; %v lists them", string(name), advice.List)
}

func (noDocumentError) Unwrap() error { return fs.ErrNotExist }
