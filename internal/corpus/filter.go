package corpus

import (
	"context"
	"time"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/document"
)

// A Filter picks the documents that meet all of its conditions. The zero value picks every document. Only names
// pick folders.
type Filter struct {
	// Names are as for a [document.Lookup], and Globs as for [glob.Parse].
	Names, Globs []string
	// ModifiedBefore, unless it is zero, picks the documents that have a time, and an earlier one.
	ModifiedBefore time.Time
}

// Narrow returns the selected documents that a filter picks. A name that stands for no selected document is an error.
func (s *Selection) Narrow(ctx context.Context, f Filter) (*Selection, error) {
	globs, err := glob.Parse(f.Globs)
	if err == nil && len(f.Names) > 0 {
		var named []document.Range
		if named, err = s.Named(ctx, f.Names); err == nil {
			s, err = s.Within(named...)
		}
	}
	if err != nil || len(f.Globs) == 0 && f.ModifiedBefore.IsZero() {
		return s, err
	}
	passes := func(d *document.Document) bool {
		oldEnough := f.ModifiedBefore.IsZero() || !d.ModTime.IsZero() && d.ModTime.Before(f.ModifiedBefore)
		return d.Kind != document.Folder && oldEnough && globs.SelectsDocument(d.ForGlobs())
	}
	return s.Where(ctx, func() func(*document.Document) bool { return passes })
}

// Named returns the selected documents that the names stand for, in the order of the names. With no names, it
// returns them all.
func (s *Selection) Named(ctx context.Context, names []string) ([]document.Range, error) {
	if len(names) == 0 {
		return s.docs, nil
	}
	lookup, err := s.LookUp(ctx, names)
	if err != nil {
		return nil, err
	}
	return lookup.Ranges()
}

// LookUp finds what each of some names stands for among the selected documents.
func (s *Selection) LookUp(ctx context.Context, names []string) (document.Lookup, error) {
	lookup := document.NewLookup(names)
	return lookup, document.Each(s.Batches(ctx), func(d *document.Document) error {
		lookup.Offer(d)
		return nil
	})
}
