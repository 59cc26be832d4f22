package list

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wtc/wtc/internal/record"
)

// A fieldWatch finds the text fields that no record of a list has. A mistyped field would otherwise go
// unnoticed beside another that is right.
type fieldWatch struct {
	missing []string // the text fields that no record so far has
	present []string // the paths of the strings in the first records
	records int
}

// The limits on what is gathered for the error message.
const (
	sampledRecords = 1000
	mostPaths      = 30
)

// offer takes the next record, as its line and parsed.
func (w *fieldWatch) offer(line string, object *record.Object) {
	w.records++
	for _, path := range slices.Clone(w.missing) {
		if found, _ := object.AppendFields(nil, []string{path}); len(found) > 0 {
			// Paths such as a and a.#.text are for two shapes of one field, of which a file needs only one.
			w.missing = slices.DeleteFunc(w.missing, func(other string) bool {
				return strings.HasPrefix(other+".", path+".") || strings.HasPrefix(path, other+".")
			})
		}
	}
	if len(w.missing) > 0 && w.records <= sampledRecords {
		w.addPaths("", gjson.Parse(line))
	}
}

// addPaths notes the paths of the strings in an object or an array. prefix is its own path and a dot.
func (w *fieldWatch) addPaths(prefix string, outer gjson.Result) {
	const longest = 200 // bytes of a path, which bounds the depth
	outer.ForEach(func(name, value gjson.Result) bool {
		path := prefix + name.Str
		if outer.IsArray() {
			path = prefix + "#"
		}
		if value.Type == gjson.JSON && len(path) < longest {
			w.addPaths(path+".", value)
		} else if value.Type == gjson.String && !slices.Contains(w.present, path) {
			w.present = append(w.present, path)
		}
		return len(w.present) <= mostPaths
	})
}

// check returns an error if there were records, and some text field is in none of them.
func (w *fieldWatch) check(listName string) error {
	if w.records == 0 || len(w.missing) == 0 {
		return nil
	}
	others := "they have no text at all"
	if len(w.present) > mostPaths {
		others = "the fields with text include " + strings.Join(w.present[:mostPaths], ", ")
	} else if len(w.present) > 0 {
		others = "the fields with text are " + strings.Join(w.present, ", ")
	}
	return fmt.Errorf("no record of %s has text in a field named %s; %s", listName, strings.Join(w.missing, " or "), others)
}
