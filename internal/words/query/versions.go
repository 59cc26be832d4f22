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
// *.log passes over a.log.~1~. Otherwise it returns "". picks reports whether the search would take a document, which
// need not exist, from among the selected ones.
func VersionsNotice(ctx context.Context, s *corpus.Selection, picks func(*document.Meta) bool) (string, error) {
	if !s.Corpus.MayHaveVersions() {
		return "", nil
	}
	var missed units.Sample
	last := ""
	err := document.Each(s.Batches(ctx), func(d *document.Document) error {
		file, version := document.CutVersion(d.File())
		if version == 0 || d.File() == last || d.Kind != document.TextFile {
			return nil
		}
		current := d.Meta
		current.Name = file + strings.TrimPrefix(d.Name, d.File()) // the rest is a record's line number
		if d.ByID {
			current.Name, _ = document.CutVersion(d.Name)
		}
		if d.IsRecord() {
			current.Source = file
		}
		if picks(&current) && !picks(&d.Meta) {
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

// Named returns a test for whether one of some names stands for a document, which need not exist.
// With no names, the test takes every document.
func Named(names []string) func(*document.Meta) bool {
	given := map[string]bool{}
	for _, name := range names {
		given[document.Composed(name)], given[document.Composed(document.Name(name))] = true, true
	}
	return func(m *document.Meta) bool {
		file := document.Composed(m.File())
		for file != "" && !given[file] {
			file = document.Parent(file)
		}
		return len(names) == 0 || given[file] || given[document.Composed(m.Name)]
	}
}
