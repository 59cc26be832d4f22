package rg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sort"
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
func (r *run) resolve(ctx context.Context, c *corpus.Corpus) (paths []path, _ error) {
	all := []document.Range{{Lo: 0, Hi: c.Indexes()}}
	if len(r.Paths) == 0 {
		r.showsNames = r.Names != Never
		return []path{{Target: linesearch.Target{Ranges: all, Select: r.Filter.below(""), Binary: r.Binary}}}, nil
	}
	selection := document.NewSelection(r.Paths)
	if err := c.Each(ctx, all, func(d *document.Document) error { selection.Offer(d); return nil }); err != nil {
		return nil, err
	}
	for i, typed := range r.Paths {
		m, err := selection.Of(i)
		p := path{Target: linesearch.Target{Ranges: m.Ranges, Binary: r.Binary}, typed: typed, name: document.Name(m.Name), isFile: m.Kind != document.Folder}
		switch {
		case errors.Is(err, fs.ErrNotExist):
			r.problem(fmt.Sprintf("the archive has no document or folder named %q; %v lists them", typed, advice.List))
			continue
		case err != nil:
			r.problem(err.Error())
			continue
		case m.Kind == document.Link:
			r.problem(fmt.Sprintf("%s is a link; name its target", typed))
			continue
		case !p.isFile:
			p.Select = r.Filter.below(p.name)
		case r.Binary != linesearch.AsText:
			p.Binary = linesearch.NoteNUL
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

// noteUnopened gives one notice for the compressed files and containers among the documents of the paths.
func (r *run) noteUnopened(ctx context.Context, c *corpus.Corpus, paths []path) error {
	unopened, err := query.Unopened(ctx, c)
	unopened = slices.DeleteFunc(unopened, func(d corpus.Binary) bool {
		return !slices.ContainsFunc(paths, func(p path) bool { return p.picks(d) })
	})
	if err == nil && len(unopened) > 0 {
		r.Notice(query.UnopenedNotice(unopened))
	}
	return err
}

// picks reports whether a file is one of the path's, and passes its filter.
func (p *path) picks(d corpus.Binary) bool {
	i := sort.Search(len(p.Ranges), func(i int) bool { return p.Ranges[i].Hi > d.Index })
	return i < len(p.Ranges) && p.Ranges[i].Lo <= d.Index && (p.Select == nil || p.Select(d.Name))
}

// noteVersions gives one notice for the earlier versions that the paths and the filter leave out.
func (r *run) noteVersions(ctx context.Context, c *corpus.Corpus, paths []path) error {
	if len(r.Paths) == 0 && paths[0].Select == nil {
		return nil
	}
	named := make([]func(name, file string) bool, len(paths))
	for i, p := range paths {
		named[i] = query.Named([]string{cmp.Or(p.typed, ".")})
	}
	message, err := query.VersionsNotice(ctx, c, func(name, file string) bool {
		for i, p := range paths {
			if named[i](name, file) && (p.Select == nil || p.Select(name)) {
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
