package query

import (
	"context"
	"fmt"
	"sort"
	"strings"
	"sync"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/markup"
	"github.com/wtc/wtc/internal/original"
	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/untag"
)

// parseTagName returns the query for the name of an XML or HTML element.
func parseTagName(rule token.Rule, name string) (*Query, error) {
	q, err := parseUnder(rule, name, Options{Options: pattern.Options{Syntax: pattern.Fixed, Fold: token.Case}, Exact: true})
	if err != nil || q.needle != nil || strings.ContainsAny(name, "<>/ \t\r\n") {
		return nil, fmt.Errorf("%q is not the name of an element; give it bare, as in tag:title", name)
	}
	return q, nil
}

// documentTags is the outermost elements of one name in a document, in order.
type documentTags struct {
	start    document.Pos // the document's first token
	elements []markup.Element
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
func (t *tagFinder) from(ctx context.Context, pos, docStart, docEnd document.Pos) markup.Element {
	if elements := t.after(ctx, pos, docStart, docEnd); len(elements) > 0 {
		return elements[0]
	}
	return markup.Element{Open: docEnd - 1, Close: docEnd}
}

// after returns the elements of a document that close after pos.
func (t *tagFinder) after(ctx context.Context, pos, docStart, docEnd document.Pos) []markup.Element {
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
	pairer := markup.Pairer{Corpus: t.corpus, Lead: t.name.lead, Trail: t.name.trail, Start: docStart, End: docEnd}
	doc := t.corpus.Document(docStart)
	untagged, err := original.EachTag(t.corpus, doc, t.text, func(tag untag.Tag) bool {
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
