package rg

import (
	"context"
	"errors"
	"io/fs"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// The reasons why a name leads to no document.
var (
	errOutside  = errors.New("it leads outside the archive")
	errDangling = errors.New("the archive does not have its target")
	errTangled  = errors.New("it leads through too many links")
)

// A link is a symbolic link of the archive.
type link struct {
	document.Meta
	index document.Index
}

// linksOf returns the links among some documents, in their order. A link that several archives have comes once.
func linksOf(ctx context.Context, all *corpus.Selection) (links []link, _ error) {
	if all.Corpus.Docs[document.Link] == 0 {
		return nil, nil
	}
	seen := map[[2]string]bool{}
	err := document.Each(all.Batches(ctx), func(d *document.Document) error {
		if key := [2]string{d.Name, d.Target}; d.Kind == document.Link && !seen[key] {
			links, seen[key] = append(links, link{d.Meta, d.Index}), true
		}
		return nil
	})
	return links, err
}

// route returns the name that a link leads to first, as it stands in the link's folder.
func (l *link) route() string {
	if strings.HasPrefix(l.Target, "/") {
		return l.Target
	}
	return "./" + document.Parent(l.Name) + "/" + l.Target
}

// A destination is what a name stands for once the links in it have been followed, or the reason why there is nothing.
type destination struct {
	document.Match
	err error
}

// destinations follows the links in each of some names, as a file system would in the extracted files. It looks all
// the results up in one pass over the documents, so a link may also lead to the records of a JSONL file.
func destinations(ctx context.Context, all *corpus.Selection, links []link, names []string) ([]destination, error) {
	targets := make(map[string]string, len(links))
	for i := range links {
		targets[document.Composed(links[i].Name)] = links[i].Target
	}
	found, ends := make([]destination, len(names)), make([]int, len(names))
	var stops []string
	for i, name := range names {
		stops, found[i].err = appendStops(stops, targets, name)
		ends[i] = len(stops)
	}
	lookup, err := all.LookUp(ctx, stops)
	if err != nil {
		return nil, err
	}
	at := 0
	for i, end := range ends {
		for d := &found[i]; at < end && d.err == nil; at++ {
			d.Match, d.err = lookup.Of(at)
			if errors.Is(d.err, fs.ErrNotExist) || d.err == nil && at < end-1 && d.Kind != document.Folder {
				d.err = errDangling
			}
		}
		at = end
	}
	return found, nil
}

// appendStops walks along a name, and puts each link's target in place of the link. The last name that it appends is
// where the walk ends. Any before that must be folders, as a must be in a/../b.
func appendStops(stops []string, targets map[string]string, name string) ([]string, error) {
	const mostLinks = 40 // as on Linux
	if strings.HasPrefix(name, "/") {
		return stops, errOutside
	}
	here := []string{"."}
	for left, followed := strings.Split(name, "/"), 0; len(left) > 0; {
		element := left[0]
		left = left[1:]
		switch {
		case element == ".." && len(here) == 1:
			return stops, errOutside
		case element == "..":
			stops, here = append(stops, strings.Join(here, "/")), here[:len(here)-1]
		case element != "" && element != ".":
			here = append(here, element)
			target, isLink := targets[document.Composed(strings.Join(here[1:], "/"))]
			switch {
			case !isLink:
			case strings.HasPrefix(target, "/"):
				return stops, errOutside
			case followed == mostLinks:
				return stops, errTangled
			default:
				here, left, followed = here[:len(here)-1], append(strings.Split(target, "/"), left...), followed+1
			}
		case len(left) == 0: // a final slash
			stops = append(stops, strings.Join(here, "/"))
		}
	}
	return append(stops, strings.Join(here, "/")), nil
}
