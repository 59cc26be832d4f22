package wtc

import (
	"context"
	"fmt"
	"io/fs"
	"iter"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linetime"
	"github.com/wtc/wtc/internal/text/document"
)

// A Filter picks the documents that meet all of its conditions.
type Filter struct {
	// Names are as for [Archive.Documents], and Globs as in a [Query].
	Names, Globs []string
	// ModifiedBefore, unless it is zero, picks the documents that were last modified before that time. A document
	// that was read from a stream has no time, and is not picked.
	ModifiedBefore time.Time

	// Since and Until, unless they are zero, pick only the lines from one time up to the other, which is not included.
	// A line's time is the first that it holds, or else that of the line before. docs/logs.md lists the formats.
	Since, Until time.Time
	// TimeFormat, in the notation of strptime, describes times that are not recognised. TimeField names the field that
	// has a line's time. Zone is that of the times which have none, and is the local zone by default. In a view, these
	// three also hold for the order of lines by time, and for the fields _day, _hour and _minute.
	TimeFormat, TimeField string
	Zone                  *time.Location
	// Notice, if not nil, is told of the lines that are left out because they lack a time or a field: by View, and later
	// by the view's methods.
	Notice func(message string)
}

// ofDocuments returns the conditions on whole documents.
func (f *Filter) ofDocuments() corpus.Filter {
	return corpus.Filter{Names: f.Names, Globs: f.Globs, ModifiedBefore: f.ModifiedBefore}
}

// View returns an Archive that has only the documents that a filter picks. Its searches, statistics, lists and
// restoring methods cover just those, and a [Query]'s Globs or another view narrow them further. The filter is applied
// once, here, so many calls on a view cost less than the same calls with Globs.
//
// A view numbers positions and documents as the whole archive does, and gives the same scores. A method that is
// given a position or an index answers for any in the archive. Stats, Verify, Compare and Stale are also for the whole
// archive. A view needs no Close, which does nothing, and works until the archive is closed.
//
// A view of a span of time still has all the documents that the other conditions pick. Its searches, its statistics and
// [Archive.Cat] cover only the lines of the span, and a match must lie wholly in those. Its scores count terms only there.
// The other methods that restore give whole documents.
func (a *Archive) View(ctx context.Context, f Filter) (*Archive, error) {
	view, err := a.viewOf(a.selected().Narrow(ctx, f.ofDocuments()))
	if err == nil && (f.TimeFormat != "" || f.TimeField != "" || f.Zone != nil) {
		view.times, err = linetime.NewReading(f.TimeFormat, f.TimeField, f.Zone)
	}
	if err != nil {
		return nil, err
	} else if f.Notice != nil {
		view.notice = f.Notice
	}
	span := linetime.Span{Since: f.Since, Until: f.Until, Reading: view.times, Notice: view.notice}
	narrowed, err := span.Narrow(ctx, view.selected())
	if err != nil {
		return nil, err
	}
	return view.viewOf(narrowed[0], nil)
}

// ViewOf is [Archive.View] for the documents of some indexes, which every result carries. With no index, the view is
// empty. An index that a view lacks is an error, which wraps [fs.ErrNotExist].
func (a *Archive) ViewOf(indexes ...int64) (*Archive, error) {
	ranges := make([]document.Range, len(indexes))
	for i, index := range indexes {
		doc, err := a.numbered(index)
		if err != nil {
			return nil, err
		} else if !a.selected().Has(doc) {
			return nil, fmt.Errorf("the view has no document with the index %d: %w", index, fs.ErrNotExist)
		}
		ranges[i] = document.Range{Lo: doc, Hi: doc + 1}
	}
	return a.viewOf(a.selected().Within(ranges...))
}

func (a *Archive) viewOf(s *corpus.Selection, err error) (*Archive, error) {
	if err != nil {
		return nil, err
	}
	view := newArchive(a.paths, s)
	view.isView, view.times, view.notice = true, a.times, a.notice
	return view, nil
}

// handle is an alias, so that the Archive's field of this type is not exported.
type handle = corpus.Handle

// selected returns the documents that the archive or view has.
func (a *Archive) selected() *corpus.Selection { return corpus.SelectionOf(a) }

// numbered turns a document's public index into the corpus's.
func (a *Archive) numbered(index int64) (document.Index, error) {
	if index < 0 || index >= a.corpus.Number(a.corpus.Indexes()) {
		return 0, fmt.Errorf("the index %d is %w; no document has it", index, ErrOutOfRange)
	}
	return a.corpus.Numbered(index), nil
}

// named yields, in batches, the documents that some names stand for, as [Archive.Documents] describes.
func (a *Archive) named(ctx context.Context, names []string) iter.Seq2[[]document.Document, error] {
	return func(yield func([]document.Document, error) bool) {
		if ranges, err := a.selected().Named(ctx, names); err != nil {
			yield(nil, err)
		} else {
			a.corpus.InRanges(ctx, ranges)(yield)
		}
	}
}
