package record

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// TextPaths gathers the paths at which some records have strings, for the error about a field that none has. The
// zero value has seen no record.
type TextPaths struct {
	paths   []string
	records int
}

// The limits on what is gathered.
const (
	sampledRecords = 1000
	mostPaths      = 30
)

// Offer takes the next line, and passes over it unless it is a JSON object.
func (t *TextPaths) Offer(line []byte) {
	if t.records < sampledRecords && new(Object).Parse(line) == nil {
		t.records++
		t.add("", gjson.ParseBytes(line))
	}
}

// add notes the paths of the strings in an object or an array. prefix is its own path and a dot.
func (t *TextPaths) add(prefix string, outer gjson.Result) {
	const longest = 200 // bytes of a path, which bounds the depth
	outer.ForEach(func(name, value gjson.Result) bool {
		path := prefix + name.Str
		if outer.IsArray() {
			path = prefix + "#"
		}
		if value.Type == gjson.JSON && len(path) < longest {
			t.add(path+".", value)
		} else if value.Type == gjson.String && !slices.Contains(t.paths, path) {
			t.paths = append(t.paths, strings.Clone(path))
		}
		return len(t.paths) <= mostPaths
	})
}

// Any reports whether any line was a JSON object.
func (t *TextPaths) Any() bool { return t.records > 0 }

// String lists the paths, as the end of a sentence about the records.
func (t *TextPaths) String() string {
	switch {
	case len(t.paths) > mostPaths:
		return "the fields with text include " + strings.Join(t.paths[:mostPaths], ", ")
	case len(t.paths) > 0:
		return "the fields with text are " + strings.Join(t.paths, ", ")
	default:
		return "they have no text at all"
	}
}
