package rg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// A path is a document or a folder that is to be searched.
type path struct {
	linesearch.Target
	typed, name string // both are empty if no path was given
	isFile      bool
	passes      func(*document.Meta) bool // the filter's test of names, or nil if it leaves nothing out
	// ranges has the documents before they are filtered. They are the archive's file or folder stored, which is
	// searched under the name alias. The two differ only where a link has been followed.
	ranges        []document.Range
	stored, alias string
}

// narrow selects those of the path's documents that pass the filter.
func (p *path) narrow(ctx context.Context, all *corpus.Selection, filter *Filter) (err error) {
	p.Selection = all
	if !slices.Equal(p.ranges, all.Ranges()) {
		p.Selection, err = all.Within(p.ranges...)
	}
	if limitsSize := filter.HasMaxSize && !p.isFile; err == nil && (p.passes != nil || limitsSize) {
		p.Selection, err = p.Selection.Where(ctx, func() func(*document.Document) bool {
			passes := filter.below(p.name) // which is not safe for concurrent use
			return func(d *document.Document) bool {
				return (!limitsSize || d.Size() <= filter.MaxSize) && (passes == nil || passes(p.renamed(&d.Meta)))
			}
		})
	}
	return err
}

// renamed returns a document with the names that it has by way of the path's links. A record keeps its id.
func (p *path) renamed(m *document.Meta) *document.Meta {
	if p.alias == p.stored {
		return m
	}
	rename := func(name string) string {
		if p.stored == "" {
			return p.alias + "/" + name
		}
		return p.alias + strings.TrimPrefix(name, p.stored)
	}
	renamed := *m
	if !m.ByID {
		renamed.Name = rename(m.Name)
	}
	if m.IsRecord() {
		renamed.Source = rename(m.Source)
	}
	return &renamed
}

// show returns a document's name as it is printed, which starts with the path as it was typed.
func (p *path) show(name string) string {
	switch {
	case p.isFile:
		return p.typed
	case p.typed == "" || p.name != "" && !strings.HasPrefix(name, p.name+"/"): // the name is a record's
		return name
	case strings.HasSuffix(p.typed, "/"):
		return p.typed + strings.TrimPrefix(name[len(p.name):], "/")
	default:
		return p.typed + "/" + strings.TrimPrefix(name[len(p.name):], "/")
	}
}

// resolve finds the documents of each path, and settles whether their names are shown.
func (r *run) resolve(ctx context.Context, all *corpus.Selection) (paths []path, err error) {
	r.Filter.noteFolderGlobs(r.Notice)
	if len(r.Paths) == 0 {
		r.showsNames = r.Names != Never
		p := path{Target: linesearch.Target{Binary: r.Binary}, passes: r.Filter.below(""), ranges: all.Ranges()}
		err := p.narrow(ctx, all, &r.Filter)
		return []path{p}, err
	}
	found, err := r.lookUp(ctx, all)
	if err != nil {
		return nil, err
	}
	for i, typed := range r.Paths {
		m := &found[i]
		p := path{Target: linesearch.Target{Binary: r.Binary}, typed: typed, isFile: m.Kind != document.Folder, ranges: m.Ranges}
		p.name, p.stored = document.Name(cmp.Or(m.link, m.Name)), document.Name(m.Name)
		p.alias = p.name
		switch {
		case errors.Is(m.err, fs.ErrNotExist):
			r.problem(fmt.Sprintf("the archive has no document or folder named %q; %v lists them", typed, advice.List))
			continue
		case m.err != nil && m.link != "":
			r.problem(fmt.Sprintf("cannot follow the link %s: %v", typed, m.err))
			continue
		case m.err != nil:
			r.problem(m.err.Error())
			continue
		case !p.isFile:
			p.passes = r.Filter.below(p.name)
		case r.Binary != linesearch.AsText:
			p.Binary = linesearch.NoteNUL
		}
		if err := p.narrow(ctx, all, &r.Filter); err != nil {
			return nil, err
		}
		paths = append(paths, p)
	}
	const mostMapped = 10 // ripgrep maps its files if it is given only so many, and nothing else
	if len(r.Paths) <= mostMapped && r.Problems == 0 && r.Binary != linesearch.AsText && !slices.ContainsFunc(paths, func(p path) bool { return !p.isFile }) {
		for i := range paths {
			paths[i].Binary = linesearch.NoteInWhole
		}
	}
	r.showsNames = r.Names == Always || r.Names == Auto && (r.Vimgrep || len(r.Paths) > 1 || len(paths) == 1 && !paths[0].isFile)
	return paths, nil
}

// A namedPath is what one of the Paths stands for.
type namedPath struct {
	destination
	link string // the path as a name, if it is a link or leads through one
}

// lookUp finds what each of the Paths stands for. A link among them is followed even without Follow.
func (r *run) lookUp(ctx context.Context, all *corpus.Selection) ([]namedPath, error) {
	lookup, err := all.LookUp(ctx, r.Paths)
	if err != nil {
		return nil, err
	}
	found := make([]namedPath, len(r.Paths))
	var unsettled []*namedPath
	var names []string
	for i, typed := range r.Paths {
		m := &found[i]
		m.Match, m.err = lookup.Of(i)
		if m.Kind == document.Link || errors.Is(m.err, fs.ErrNotExist) && document.Name(typed) != "" {
			unsettled, names = append(unsettled, m), append(names, document.Name(typed))
		}
	}
	if len(names) == 0 {
		return found, nil
	}
	links, err := linksOf(ctx, all)
	if err != nil || len(links) == 0 {
		return found, err
	}
	leads, err := destinations(ctx, all, links, names)
	for i, to := range leads {
		if m := unsettled[i]; m.err == nil || !errors.Is(to.err, errDangling) { // or else the name is simply missing
			m.destination, m.link = to, names[i]
		}
	}
	return found, err
}

// noteUnopened gives one notice for the compressed files and containers among the documents of the paths.
func (r *run) noteUnopened(ctx context.Context, c *corpus.Corpus, paths []path) error {
	unopened, err := query.Unopened(ctx, c)
	unopened = slices.DeleteFunc(unopened, func(d corpus.Binary) bool {
		return !slices.ContainsFunc(paths, func(p path) bool { return p.Selection.Has(d.Index) })
	})
	if err == nil && len(unopened) > 0 {
		r.Notice(query.UnopenedNotice(unopened))
	}
	return err
}

// noteVersions gives one notice for the earlier versions that the paths and the filter leave out.
func (r *run) noteVersions(ctx context.Context, all *corpus.Selection, paths []path) error {
	if len(r.Paths) == 0 && paths[0].passes == nil {
		return nil
	}
	named := make([]func(*document.Meta) bool, len(paths))
	for i, p := range paths {
		named[i] = query.Named([]string{cmp.Or(p.typed, ".")})
	}
	message, err := query.VersionsNotice(ctx, all, func(m *document.Meta) bool {
		for i, p := range paths {
			if named[i](m) && (p.passes == nil || p.passes(m)) {
				return true
			}
		}
		return false
	})
	if message != "" {
		r.Notice(message)
	}
	return err
}
