package query

import (
	"context"
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// VersionsNotice returns a line for the user if a search takes a document, and passes over its earlier versions, as
// *.log passes over a.log.~1~. Otherwise it returns "". picks reports whether the search would take a document of
// some name, from a file of some name.
func VersionsNotice(ctx context.Context, c *corpus.Corpus, picks func(name, file string) bool) (string, error) {
	if !c.MayHaveVersions() {
		return "", nil
	}
	var missed units.Sample
	last := ""
	err := document.Each(c.Batches(ctx), func(d *document.Document) error {
		file, version := document.CutVersion(d.File())
		if version == 0 || d.File() == last || d.Kind != document.TextFile {
			return nil
		}
		name := file + strings.TrimPrefix(d.Name, d.File()) // the rest is a record's line number
		if d.ByID {
			name, _ = document.CutVersion(d.Name)
		}
		if picks(name, file) && !picks(d.Name, d.File()) {
			missed.Add(d.File())
			last = d.File()
		}
		return nil
	})
	if err != nil || missed.Count == 0 {
		return "", err
	}
	return fmt.Sprintf("earlier versions are not searched: %v; name them too, or end the glob with *", &missed), nil
}

// Named returns a test for whether one of some names stands for a document of a name, from a file of a name, even if
// there is no such document. With no names, the test takes every document.
func Named(names []string) func(name, file string) bool {
	given := map[string]bool{}
	for _, name := range names {
		given[document.Composed(name)], given[document.Composed(document.Name(name))] = true, true
	}
	return func(name, file string) bool {
		for file = document.Composed(file); file != "" && !given[file]; {
			file = document.Parent(file)
		}
		return len(names) == 0 || given[file] || given[document.Composed(name)]
	}
}
