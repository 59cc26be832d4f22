// Package glob picks documents by their names, for --include, --exclude and -g.
//
//	*.txt      has no slash, so it matches the last element of a name
//	a/**/b     has a slash, so it matches the whole name; "**" crosses slashes
//	old/       ends with a slash, so it matches only folders, and stands for all that they hold
//
// A glob stands for a record if it matches the record's name or its file's. An id is no path, so a glob without a
// slash also matches the whole of an id: *.co.uk* matches https://www.bbc.co.uk/news.
package glob

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
)

// A glob is one parsed pattern. whole says that it is matched against the whole name instead of the
// last element, and folders says that it matches only folders.
type glob struct {
	text string // as it was given
	// A file's name is a cleaned path, so ./a.txt must match a.txt. But a record's id is not cleaned, and
	// may be a URL. So a name may match either form of the pattern.
	cleaned, typed Pattern
	whole, folders bool
}

func (g glob) matches(name string, isFolder bool) bool {
	if !g.whole {
		name = path.Base(name)
	}
	return (isFolder || !g.folders) && (g.cleaned.Matches(name) || g.typed.text != g.cleaned.text && g.typed.Matches(name))
}

// holds reports whether g matches one of the folders that name lies in.
func (g glob) holds(name string) bool {
	for end := range len(name) {
		if name[end] == '/' && g.matches(name[:end], true) {
			return true
		}
	}
	return false
}

// A Document is what globs see of a document.
type Document struct {
	Name string
	File string // for a record, the name of the file that it is a line of
	IsID bool   // the Name is a record's id
}

// standsFor reports whether g matches a document, or with byFolder a folder that the document lies in.
func (g glob) standsFor(d Document, byFolder bool) bool {
	byPath := func(name string) bool { return g.matches(name, false) || byFolder && g.holds(name) }
	return d.File != "" && byPath(d.File) || byPath(d.Name) || d.IsID && !g.whole && !g.folders && g.typed.MatchesID(d.Name)
}

// includes reports whether g, as a glob that includes, stands for a document.
func (g glob) includes(d Document) bool { return g.standsFor(d, g.folders) }

// excludes reports whether g, as a glob that excludes, stands for a document.
func (g glob) excludes(d Document) bool { return g.standsFor(d, true) }

// A Filter holds globs that include files and globs that exclude them. The zero value selects every
// file.
type Filter struct{ include, exclude []glob }

// NewFilter returns the filter of the given globs, or an error for the first glob that is not
// valid.
func NewFilter(include, exclude []string) (f Filter, _ error) {
	var all []glob
	for _, text := range slices.Concat(include, exclude) {
		pattern, folders := strings.CutSuffix(text, "/")
		cleaned, cleanedValid := NewPattern(path.Clean("/" + pattern)[1:])
		typed, typedValid := NewPattern(pattern)
		switch {
		case cleaned.text == "":
			return f, fmt.Errorf("the glob %q has no name in it; give one, such as *.txt or old/", text)
		case strings.HasPrefix(text, "!"):
			return f, fmt.Errorf("the glob %q starts with !; use %v to leave files out, or write \\! for that character", text, advice.Exclude)
		case !cleanedValid || !typedValid:
			return f, fmt.Errorf("%q is not a valid glob; close its brackets, or escape them with \\", text)
		}
		all = append(all, glob{text, cleaned, typed, strings.Contains(pattern, "/"), folders})
	}
	return Filter{all[:len(include)], all[len(include):]}, nil
}

// Parse returns the filter for a search's globs. A glob that starts with "!" excludes, and any
// other includes.
func Parse(globs []string) (Filter, error) {
	var include, exclude []string
	for _, text := range globs {
		if rest, excludes := strings.CutPrefix(text, "!"); excludes {
			exclude = append(exclude, rest)
		} else {
			include = append(include, text)
		}
	}
	return NewFilter(include, exclude)
}

// Limited reports whether the filter has any glob that includes. If it has none, every file counts
// as included.
func (f Filter) Limited() bool { return len(f.include) > 0 }

// Includes reports whether a file is included, even if it is also excluded.
func (f Filter) Includes(name string) bool { return f.includes(Document{Name: name}) }

func (f Filter) includes(d Document) bool {
	return !f.Limited() || slices.ContainsFunc(f.include, func(g glob) bool { return g.includes(d) })
}

// Excludes reports whether a file or a folder is itself excluded, whatever folders it lies in.
func (f Filter) Excludes(name string, isFolder bool) bool {
	return slices.ContainsFunc(f.exclude, func(g glob) bool { return g.matches(name, isFolder) })
}

// Selects reports whether a file is included, and neither the file nor any folder that it lies in is excluded.
func (f Filter) Selects(name string) bool { return f.SelectsDocument(Document{Name: name}) }

// SelectsDocument is Selects for a document, which may be a record.
func (f Filter) SelectsDocument(d Document) bool {
	return f.includes(d) && !slices.ContainsFunc(f.exclude, func(g glob) bool { return g.excludes(d) })
}

// Idle keeps track of a filter's globs that have matched nothing so far. It is not safe for concurrent use.
type Idle Filter

// Idle returns all the globs of the filter.
func (f Filter) Idle() *Idle { return &Idle{slices.Clone(f.include), slices.Clone(f.exclude)} }

// Offer drops the globs that stand for a file or a folder, and reports whether any are left.
func (i *Idle) Offer(name string, isFolder bool) (left bool) {
	if !isFolder {
		return i.OfferDocument(Document{Name: name})
	}
	i.exclude = slices.DeleteFunc(i.exclude, func(g glob) bool { return g.matches(name, true) || g.holds(name) })
	return len(i.include)+len(i.exclude) > 0
}

// OfferDocument is Offer for a document, which may be a record.
func (i *Idle) OfferDocument(d Document) (left bool) {
	i.include = slices.DeleteFunc(i.include, func(g glob) bool { return g.includes(d) })
	i.exclude = slices.DeleteFunc(i.exclude, func(g glob) bool { return g.excludes(d) })
	return len(i.include)+len(i.exclude) > 0
}

// Texts returns the globs that are left, as they were given, but without any "!".
func (i *Idle) Texts() (include, exclude []string) {
	for _, g := range i.include {
		include = append(include, g.text)
	}
	for _, g := range i.exclude {
		exclude = append(exclude, g.text)
	}
	return include, exclude
}
