package query

import (
	"context"
	"fmt"
	"sort"
	"strings"
	"sync"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/elements"
	"github.com/wtc/wtc/internal/words/pattern"
)

// parseTagName returns the query for the name of an XML or HTML element.
func parseTagName(rule token.Rule, name string) (*Query, error) {
	q, err := parseUnder(rule, name, Options{Options: pattern.Options{Syntax: pattern.Fixed, Fold: token.Case}, Exact: true})
	foreign := func(r rune) bool { return !rule.InWord(r) && !strings.ContainsRune("-_.:·", r) }
	if err != nil || q.needle != nil || strings.ContainsFunc(name, foreign) || strings.HasPrefix(name, ".") {
		return nil, fmt.Errorf("%q is not the name of an element; give one bare name, as in tag:title, since attributes and selectors are not supported", name)
	}
	return q, nil
}

// TagNotice returns a line for the user if no selected document has an element of a name, and otherwise "".
func TagNotice(ctx context.Context, s *corpus.Selection, name string) (string, error) {
	found, err := hasElement(ctx, s, name)
	if found || err != nil {
		return "", err
	}
	return fmt.Sprintf("no searched document has an element <%s>...</%[1]s>, so nothing lies within tag:%[1]s; give the name as the tags have it, with any prefix, and with no class or attribute", name), nil
}

// hasElement reports whether any of the selected documents has an element. It pairs the tags of only those
// documents that may have it.
func hasElement(ctx context.Context, s *corpus.Selection, name string) (found bool, _ error) {
	c := s.Corpus
	opts := Options{Options: pattern.Options{Syntax: pattern.Fixed, Fold: token.Case}, Exact: true, Selection: s}
	opening, err := Parse(c, "<"+name, opts)
	if err != nil {
		return false, err
	}
	tag, err := Parse(c, name, Options{Options: opts.Options, Exact: true})
	if err != nil {
		return false, err
	}
	var tried document.Pos // the end of the last document that was read
	try := func(start, end document.Pos) {
		finder := tagFinder{text: name, name: tag.at(start), corpus: c}
		found, tried = len(finder.read(ctx, start, end).elements) > 0, end
	}
	err = c.Guard(func() error {
		return opening.Cursor(ctx, c).Each(func(m Match) bool {
			if m.First >= tried {
				try(c.DocumentRange(m.First))
			}
			return !found
		})
	})
	if found || err != nil || c.End.Data == 0 {
		return found, err
	}
	// A document that was stored without its markup has its tags in its data.
	for batch, err := range s.Batches(ctx) {
		for i := 0; err == nil && !found && i < len(batch); i++ {
			if d := &batch[i]; !d.Plain() && !d.IsRecord() && d.Start.Token < d.End.Token {
				err = c.Guard(func() error {
					try(d.Start.Token, d.End.Token)
					return ctx.Err()
				})
			}
		}
		if found || err != nil {
			return found, err
		}
	}
	return false, nil
}

// documentTags is the outermost elements of one name in a document, in order.
type documentTags struct {
	start    document.Pos // the document's first token
	elements []elements.Element
}

// A tagCache lets the threads of one search share the tags of a large document.
type tagCache struct {
	mu   sync.Mutex
	last *documentTags
}

// A tagFinder finds the XML or HTML elements that matches must lie in. It looks only in the documents
// that it is asked about. It is not safe for concurrent use.
type tagFinder struct {
	text   string // the elements' name
	name   *Query // finds that name
	corpus *corpus.Corpus
	shared *tagCache
	last   *documentTags // of the document that was last asked about
}

// from returns the first element of a document that closes after pos. If there is none, it returns an
// empty element at the document's end.
func (t *tagFinder) from(ctx context.Context, pos, docStart, docEnd document.Pos) elements.Element {
	if elements := t.after(ctx, pos, docStart, docEnd); len(elements) > 0 {
		return elements[0]
	}
	return elements.Element{Open: docEnd - 1, Close: docEnd}
}

// after returns the elements of a document that close after pos.
func (t *tagFinder) after(ctx context.Context, pos, docStart, docEnd document.Pos) []elements.Element {
	const large = 1 << 16 // tokens
	if t.last == nil || t.last.start != docStart {
		if docEnd-docStart < large {
			t.last = t.read(ctx, docStart, docEnd)
		} else {
			t.last = t.readShared(ctx, docStart, docEnd)
		}
	}
	all := t.last.elements
	return all[sort.Search(len(all), func(i int) bool { return all[i].Close > pos }):]
}

// readShared is read through the cache, so that only one thread reads a large document.
func (t *tagFinder) readShared(ctx context.Context, docStart, docEnd document.Pos) *documentTags {
	t.shared.mu.Lock()
	defer t.shared.mu.Unlock()
	if t.shared.last == nil || t.shared.last.start != docStart {
		t.shared.last = t.read(ctx, docStart, docEnd)
	}
	return t.shared.last
}

// read pairs the tags of a document. If ctx is cancelled, it stops short.
func (t *tagFinder) read(ctx context.Context, docStart, docEnd document.Pos) *documentTags {
	pairer := elements.Pairer{Corpus: t.corpus, Lead: t.name.lead, Trail: t.name.trail, Start: docStart, End: docEnd}
	doc := t.corpus.Document(docStart)
	untagged, err := original.EachTag(t.corpus, doc, t.text, func(tag markup.Tag) bool {
		pairer.Place(&doc, tag.Start, tag.End, tag.Closing)
		return ctx.Err() == nil
	})
	if err == nil && !untagged {
		err = t.name.cursor(ctx, t.corpus, docStart, docEnd).Each(func(name Match) bool {
			pairer.Offer(name.First, name.Last)
			return ctx.Err() == nil
		})
	}
	if err != nil && ctx.Err() == nil {
		store.Abort(err)
	}
	return &documentTags{docStart, pairer.Outermost()}
}
