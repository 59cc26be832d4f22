package document

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
)

// A Lookup collects the documents that a list of names stands for. A name stands for the
// document of that name, the records of the file of that name, and everything in the folder of that
// name. If nothing has exactly that name, it stands for the one stored name that has the same [Composed] form.
type Lookup struct {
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

// NewLookup returns an empty look-up for the names. The caller passes each document to
// [Lookup.Offer], and then calls [Lookup.Ranges].
func NewLookup(names []string) Lookup {
	l := Lookup{names, make(map[string][]int, len(names)), map[string][]int{}, make([][]Match, len(names))}
	for i, name := range names {
		// A record's name may be anything, and is not cleaned.
		for _, key := range [...]string{Name(name), name} {
			l.exact[key] = append(l.exact[key], i)
			if !glob.IsASCII(key) {
				key = Composed(key)
				l.composed[key] = append(l.composed[key], i)
			}
		}
	}
	return l
}

// Offer keeps a document if one of the names stands for it. Documents must be offered in the order
// of their indexes.
func (l Lookup) Offer(d *Document) {
	if d.IsRecord() {
		l.offerAs(d, d.Name)
	}
	for name := d.File(); ; name = Parent(name) {
		l.offerAs(d, name)
		if name == "" {
			return
		}
	}
}

// offerAs offers a document under one name: its own, its file's, or that of a folder that it lies in.
func (l Lookup) offerAs(d *Document, name string) {
	exact := l.exact[name]
	for _, i := range exact {
		l.keep(i, d, name, true)
	}
	if len(l.composed) == 0 {
		return
	}
	for _, i := range l.composed[Composed(name)] {
		if !slices.Contains(exact, i) {
			l.keep(i, d, name, false)
		}
	}
}

// keep adds a document to what name number i has found under a stored name.
func (l Lookup) keep(i int, d *Document, name string, exact bool) {
	at := slices.IndexFunc(l.found[i], func(m Match) bool { return m.exact == exact && (exact || m.Name == name) })
	if at < 0 {
		at, l.found[i] = len(l.found[i]), append(l.found[i], Match{Name: name, Kind: Folder, exact: exact})
	}
	m := &l.found[i][at]
	m.Ranges = Extend(m.Ranges, Range{d.Index, d.Index + 1})
	if d.Name == name {
		m.Kind = d.Kind
	}
}

// Of returns what one name stands for, given that name's index in the list that [NewLookup] was given.
// If the name stands for no document, the error wraps [fs.ErrNotExist].
func (l Lookup) Of(index int) (Match, error) {
	name, found := l.names[index], l.found[index]
	switch exact := slices.IndexFunc(found, func(m Match) bool { return m.exact }); {
	case name == "" || len(found) == 0:
		return Match{}, noDocumentError(name)
	case exact < 0 && len(found) > 1:
		return Match{}, fmt.Errorf("%q could be %+q or %+q, which differ only in how their accents are encoded; copy one name from %v", name, found[0].Name, found[1].Name, advice.List)
	default:
		return found[max(exact, 0)], nil
	}
}

// Ranges returns the documents that were kept, in the order of the names, or the first error of [Lookup.Of].
func (l Lookup) Ranges() (all []Range, _ error) {
	for i := range l.names {
		m, err := l.Of(i)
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
