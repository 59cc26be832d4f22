package rg

import (
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
)

// usualTypes has a line for each of ripgrep 15's file types, with its name and its globs.
//
//go:embed types.txt
var usualTypes string

// Types are the file types, and those of them that have been chosen. The zero value has ripgrep's types.
type Types struct {
	globs  map[string][]string // nil until it is needed, which most searches never do
	chosen []typeChoice
}

type typeChoice struct {
	name     string
	excludes bool
}

// table returns the globs of each type.
func (t *Types) table() map[string][]string {
	if t.globs == nil {
		t.globs = map[string][]string{}
		for line := range strings.Lines(usualTypes) {
			name, globs, _ := strings.Cut(strings.TrimSpace(line), ": ")
			t.globs[name] = strings.Split(globs, ", ")
		}
	}
	return t.globs
}

func (t *Types) names() []string { return slices.Sorted(maps.Keys(t.table())) }

// Add gives a type one more glob, as in web:*.vue, or those of other types, as in web:include:css,html.
func (t *Types) Add(spec string) error {
	fields, table := strings.Split(spec, ":"), t.table()
	name := fields[0]
	var globs []string
	switch {
	case name == "" || name == "all" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.Other_Alphabetic) }):
		return errors.New(`a type's name has only letters and digits, and is not "all"`)
	case len(fields) == 2 && fields[1] != "":
		globs = fields[1:]
	case len(fields) == 3 && fields[1] == "include":
		for other := range strings.SplitSeq(fields[2], ",") {
			if table[other] == nil {
				return noTypeError(other)
			}
			globs = append(globs, table[other]...)
		}
	default:
		return errors.New("write TYPE:GLOB or TYPE:include:TYPE,TYPE")
	}
	table[name] = append(table[name], globs...)
	return nil
}

// Clear forgets a type.
func (t *Types) Clear(name string) { delete(t.table(), name) }

// Choose includes or excludes the files of a type, which may be added later. The name "all" stands for each type
// that there is so far.
func (t *Types) Choose(name string, excludes bool) {
	names := []string{name}
	if name == "all" {
		names = t.names()
	}
	for _, name := range names {
		t.chosen = append(t.chosen, typeChoice{name, excludes})
	}
}

// List returns a line for each type, with its name and its globs.
func (t *Types) List() string {
	var b strings.Builder
	for _, name := range t.names() {
		fmt.Fprintf(&b, "%s: %s\n", name, strings.Join(slices.Sorted(slices.Values(t.globs[name])), ", "))
	}
	return b.String()
}

// AddTypes has the filter follow the choices that have been made among some types.
func (f *Filter) AddTypes(t *Types) error {
	for _, choice := range t.chosen {
		globs := t.table()[choice.name]
		if globs == nil {
			return noTypeError(choice.name)
		}
		for _, text := range globs {
			pattern, valid := glob.NewPattern(text)
			if !valid {
				return badGlobError(text)
			}
			f.types = append(f.types, rule{pattern: pattern, excludes: choice.excludes})
		}
	}
	return nil
}

func noTypeError(name string) error {
	return fmt.Errorf("there is no file type %q; %v lists them", name, advice.TypeList)
}
