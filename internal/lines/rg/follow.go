package rg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// A follower cuts paths at their links, and puts what each link leads to in its place. With a link d/b to the
// folder x, the path d becomes three:
//
//	d/a      the documents before the link
//	x/1 x/2  which are filtered and shown as d/b/1 and d/b/2
//	d/c      the documents after it
type follower struct {
	*run
	all   *corpus.Selection
	links []link
	leads []destination // of each link
	paths []path        // the result so far
}

// A descent is the folders that a walk has gone down through, from top to bottom, by their stored names.
type descent struct{ top, bottom string }

func (d descent) has(folder string) bool {
	return isWithin(folder, d.top) && isWithin(d.bottom, folder)
}

func isWithin(name, folder string) bool {
	return folder == "" || name == folder || strings.HasPrefix(name, folder+"/")
}

// follow returns some paths with the documents that their links lead to, and reports the links that lead nowhere.
func (r *run) follow(ctx context.Context, all *corpus.Selection, paths []path) ([]path, error) {
	links, err := linksOf(ctx, all)
	if err != nil || len(links) == 0 {
		return paths, err
	}
	f, routes := follower{run: r, all: all, links: links}, make([]string, len(links))
	for i := range links {
		routes[i] = links[i].route()
	}
	f.leads, err = destinations(ctx, all, links, routes)
	for i := 0; i < len(paths) && err == nil; i++ {
		err = f.walk(ctx, paths[i], nil)
	}
	return f.paths, err
}

// walk adds the documents of a path, to which the given descents have led.
func (f *follower) walk(ctx context.Context, p path, above []descent) error {
	next := document.Index(0)
	for _, r := range p.ranges {
		for i := sort.Search(len(f.links), func(i int) bool { return f.links[i].index >= r.Lo }); i < len(f.links) && f.links[i].index < r.Hi; i++ {
			l, to := &f.links[i], &f.leads[i]
			way := append(slices.Clip(above), descent{p.stored, document.Parent(l.Name)})
			inner := p
			inner.alias, inner.stored, inner.ranges = p.renamed(&l.Meta).Name, to.Name, to.Ranges
			if !f.takes(&inner, l, to, way) {
				continue
			}
			if err := cmp.Or(f.add(p, document.Range{Lo: next, Hi: l.index}), ctx.Err()); err != nil {
				return err
			}
			if err := inner.narrow(ctx, f.all, &f.Filter); err != nil {
				return err
			}
			if err := f.walk(ctx, inner, way); err != nil {
				return err
			}
			next = l.index + 1
		}
	}
	return f.add(p, document.Range{Lo: next, Hi: p.ranges[len(p.ranges)-1].Hi})
}

// takes reports whether a link is followed, as the path p. Like ripgrep, it reports a broken link or a loop even if
// the filter leaves out the link's name. A link to the outside may be sound, so the filter can spare that its message.
func (f *follower) takes(p *path, l *link, to *destination, way []descent) bool {
	if !f.Filter.enters(p.name, document.Parent(p.alias)) {
		return false
	}
	switch {
	case errors.Is(to.err, errOutside) && p.passes != nil && !p.passes(&document.Meta{Name: p.alias}) && !f.Filter.enters(p.name, p.alias):
	case to.err != nil:
		f.problem(fmt.Sprintf("cannot follow the link %s to %s: %v", p.show(p.alias), l.Target, to.err))
	case to.Kind == document.Folder && slices.ContainsFunc(way, func(d descent) bool { return d.has(to.Name) }):
		f.problem(fmt.Sprintf("cannot follow the link %s to %s: it leads back to a folder that it lies in", p.show(p.alias), l.Target))
	default:
		return true
	}
	return false
}

// add adds those of a path's documents that lie in a range.
func (f *follower) add(p path, r document.Range) (err error) {
	if p.Selection, err = p.Selection.Within(r); err == nil && len(p.Selection.Ranges()) > 0 {
		f.paths = append(f.paths, p)
	}
	return err
}
