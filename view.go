package wtc

import (
	"context"
	"fmt"
	"io/fs"
	"iter"
	"time"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A Filter picks the documents that meet all of its conditions.
type Filter struct {
	// Names are as for [Archive.Documents], and Globs as in a [Query].
	Names, Globs []string
	// ModifiedBefore, unless it is zero, picks the documents that were last modified before that time. A document
	// that was read from a stream has no time, and is not picked.
	ModifiedBefore time.Time
}

// View returns an Archive that has only the documents that a filter picks. Its searches, statistics, lists and
// restoring methods cover just those, and a [Query]'s Globs or another view narrow them further. The filter is applied
// once, here, so many calls on a view cost less than the same calls with Globs.
//
// A view numbers positions and documents as the whole archive does, and gives the same scores. A method that is
// given a position or an index answers for any in the archive. Stats, Verify, Compare and Stale are also for the whole
// archive. A view needs no Close, which does nothing, and works until the archive is closed.
func (a *Archive) View(ctx context.Context, f Filter) (*Archive, error) {
	return a.viewOf(a.selected().Narrow(ctx, corpus.Filter(f)))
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
	view.isView = true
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
