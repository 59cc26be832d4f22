package list

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/text/record"
)

// A fieldWatch finds the text fields that no record of a list has. A mistyped field would otherwise go
// unnoticed beside another that is right.
type fieldWatch struct {
	missing []string // the text fields that no record so far has
	present record.TextPaths
}

// offer takes the next record, as its line and parsed.
func (w *fieldWatch) offer(line string, object *record.Object) {
	for _, path := range slices.Clone(w.missing) {
		if found, _ := object.AppendFields(nil, []string{path}); len(found) > 0 {
			// Paths such as a and a.#.text are for two shapes of one field, of which a file needs only one.
			w.missing = slices.DeleteFunc(w.missing, func(other string) bool {
				return strings.HasPrefix(other+".", path+".") || strings.HasPrefix(path, other+".")
			})
		}
	}
	if len(w.missing) > 0 {
		w.present.Offer([]byte(line))
	}
}

// check returns an error if there were records, and some text field is in none of them.
func (w *fieldWatch) check(listName string) error {
	if !w.present.Any() || len(w.missing) == 0 {
		return nil
	}
	return fmt.Errorf("no record of %s has text in a field named %s; %v", listName, strings.Join(w.missing, " or "), &w.present)
}
