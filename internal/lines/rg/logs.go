package rg

import (
	"context"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/text/document"
)

// This file has what ripgrep lacks: spans of time, an order by time, and counts by a field.

// searchAll searches the paths, and prints or counts their lines.
func (r *run) searchAll(ctx context.Context, c *corpus.Corpus, paths []path) error {
	selections := make([]*corpus.Selection, len(paths))
	for i := range paths {
		selections[i] = paths[i].Selection
	}
	selections, err := r.Span.Narrow(ctx, selections...)
	if err != nil {
		return err
	}
	counts, sorter := r.filter.Tally(), r.Span.Sorter(c)
	var searched tally // what the statistics say of whole files, if those are not printed one after another
	for i, p := range paths {
		p.Selection, r.path = selections[i], p
		ended := func(f *linesearch.File, hadBlocks bool) {
			r.noteIfCutShort(f)
			searched.searches, searched.bytesSearched = searched.searches+1, searched.bytesSearched+f.Searched
			if hadBlocks {
				searched.searchesWithMatch++
			}
		}
		var sink linesearch.Sink = r
		if r.Where.By != "" {
			sink = endWatcher{counts, ended}
		} else if r.ByTime {
			sink = sorter.Before(pathSink{r, p}, ended)
		}
		if err := r.search.Run(ctx, p.Target, sink); err != nil {
			return err
		}
	}
	if err := r.filter.CheckFields(ctx); err != nil {
		return err
	}
	if r.Where.By != "" {
		r.Counts = counts.Counts()
		r.Found = len(r.Counts) > 0
	} else if r.ByTime {
		err = sorter.Flush(r.Notice)
		r.sum.searches, r.sum.searchesWithMatch, r.sum.bytesSearched = searched.searches, searched.searchesWithMatch, searched.bytesSearched
	}
	return err
}

// An endWatcher is a sink that only tells a function of the ends of files.
type endWatcher struct {
	linesearch.Sink
	ended func(f *linesearch.File, hadBlocks bool)
}

func (w endWatcher) End(f *linesearch.File) error {
	w.ended(f, false)
	return nil
}

// A pathSink prints the blocks of one path, between those of others.
type pathSink struct {
	*run
	own path
}

func (s pathSink) Block(f *linesearch.File, b *linesearch.Block) (more bool, _ error) {
	s.path = s.own
	return s.run.Block(f, b)
}

// resolveWithLive is resolve, but adds a path for any live documents, which the Paths do not name.
func (r *run) resolveWithLive(ctx context.Context, all *corpus.Selection) ([]path, error) {
	if !r.Live || len(r.Paths) == 0 {
		return r.resolve(ctx, all)
	}
	live := all.Corpus.LastFile()
	archived, err := all.Within(document.Range{Hi: live.Lo})
	if err != nil {
		return nil, err
	}
	paths, err := r.resolve(ctx, archived)
	if err != nil {
		return nil, err
	}
	r.showsNames = r.Names != Never
	p := path{Target: linesearch.Target{Binary: r.Binary}, passes: r.Filter.below(""), ranges: []document.Range{live}}
	err = p.narrow(ctx, all, &r.Filter)
	return append(paths, p), err
}
