package query

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/pattern"
	"github.com/wtc/wtc/internal/token"
)

// maxTagTokens is the longest that a tag can be. It bounds the search for the end
// of one whose quotes do not pair.
const maxTagTokens = 1 << 16

// parseTagName returns the query for the name of an XML or HTML element.
func parseTagName(name string) (*Query, error) {
	q, err := Parse(name, Options{Options: pattern.Options{Syntax: pattern.Fixed, Fold: token.Case}, Exact: true})
	if err != nil || q.needle != nil || strings.ContainsAny(name, "<>/ \t\r\n") {
		return nil, fmt.Errorf("%q is not the name of an element; give it bare, as in tag:title", name)
	}
	return q, nil
}

// A tagged is the content of an element. It starts at byte skip of the separator
// open, and ends at byte keep of the separator close.
type tagged struct{ open, skip, close, keep int }

// content returns the part of the separator at pos that lies in the element.
func (e tagged) content(pos int, text []byte) []byte {
	if pos == e.close {
		text = text[:e.keep]
	}
	if pos == e.open {
		text = text[min(e.skip, len(text)):]
	}
	return text
}

// documentTags is the outermost elements of one name in a document, in order.
type documentTags struct {
	start    int // the document's first token
	elements []tagged
}

// A tagCache lets the threads of one search share the tags of a large document.
type tagCache struct {
	mu   sync.Mutex
	last *documentTags
}

// A tagFinder finds the elements that matches must lie in. It looks only in the
// documents that it is asked about. It is not safe for concurrent use.
type tagFinder struct {
	name   *Query
	corpus *corpus.Corpus
	shared *tagCache
	last   *documentTags
}

// from returns the first element of a document that has words at or after pos, or
// else an empty one at the document's end.
func (t *tagFinder) from(ctx context.Context, pos, docStart, docEnd int) tagged {
	if elements := t.after(ctx, pos, docStart, docEnd); len(elements) > 0 {
		return elements[0]
	}
	return tagged{open: docEnd - 1, close: docEnd}
}

// after returns the elements of a document that close after pos.
func (t *tagFinder) after(ctx context.Context, pos, docStart, docEnd int) []tagged {
	const large = 1 << 16 // tokens
	if t.last == nil || t.last.start != docStart {
		if docEnd-docStart < large {
			t.last = t.read(ctx, docStart, docEnd)
		} else {
			t.last = t.readShared(ctx, docStart, docEnd)
		}
	}
	all := t.last.elements
	return all[sort.Search(len(all), func(i int) bool { return all[i].close > pos }):]
}

func (t *tagFinder) readShared(ctx context.Context, docStart, docEnd int) *documentTags {
	t.shared.mu.Lock()
	defer t.shared.mu.Unlock()
	if t.shared.last == nil || t.shared.last.start != docStart {
		t.shared.last = t.read(ctx, docStart, docEnd)
	}
	return t.shared.last
}

// read pairs the tags of a document. An element that is never closed, as HTML
// allows, ends where the next of its name starts. If ctx is cancelled, it stops short.
func (t *tagFinder) read(ctx context.Context, docStart, docEnd int) *documentTags {
	var all []tagged
	var open []int // in all
	done := docStart
	err := t.name.cursor(ctx, t.corpus, docStart, docEnd).Each(func(name Match) bool {
		if name.First <= done {
			return true
		}
		tag, ok := t.tagAt(name, docEnd)
		if !ok {
			return ctx.Err() == nil
		}
		done = tag.end
		switch last := len(open) - 1; {
		case tag.closing && last >= 0:
			all[open[last]].close, all[open[last]].keep, open = tag.start, tag.keep, open[:last]
		case !tag.closing && !tag.empty:
			if last >= 0 && open[last] == len(all)-1 {
				all[open[last]].close, all[open[last]].keep = tag.start, tag.keep
			}
			open, all = append(open, len(all)), append(all, tagged{open: tag.end, skip: tag.skip, close: docEnd})
		}
		return ctx.Err() == nil
	})
	if err != nil && ctx.Err() == nil {
		panic(err) // for the caller's guard
	}
	reached := tagged{}
	return &documentTags{docStart, slices.DeleteFunc(all, func(e tagged) bool {
		inner := cmp.Or(e.close-reached.close, e.keep-reached.keep) <= 0
		if !inner {
			reached = e
		}
		return inner
	})}
}

// A tag starts at byte keep of the separator start, and ends at byte skip of the
// separator end.
type tag struct {
	start, keep, end, skip int
	closing, empty         bool
}

// tagAt returns the tag that a match of the name is the name of, if it is of any.
func (t *tagFinder) tagAt(name Match, docEnd int) (g tag, ok bool) {
	g.start = name.First - 1
	before := t.corpus.Token(g.start).Text
	before, g.closing = bytes.CutSuffix(bytes.TrimSuffix(before, []byte(t.name.lead)), []byte("/"))
	if before, ok = bytes.CutSuffix(before, []byte("<")); !ok {
		return g, false
	}
	g.keep = len(before)

	var quote, previous byte
	bare := false // in an attribute's value that has no quotes, which a slash is part of
	for g.end = name.Last + 1; g.end < min(docEnd, name.Last+maxTagTokens); g.end++ {
		e, from := t.corpus.Token(g.end), 0
		spaced := e.Kind == token.Word && token.Spaced(e.Text, e.Odd)
		if g.end == name.Last+1 {
			if from = len(t.name.trail); !spaced && !endsName(e.Text[from:]) {
				return g, false
			}
		} else if spaced && bare {
			bare = t.corpus.Token(g.end-1).Kind != token.Word
		}
		for i, b := range e.Text[from:] {
			switch {
			case quote != 0:
				if b == quote {
					quote = 0
				}
			case b == '>':
				g.skip, g.empty = from+i+1, previous == '/' && !bare
				return g, true
			case b == '<':
				return g, false
			case b <= ' ':
				bare = false
			case previous == '=' && (b == '"' || b == '\''):
				quote = b
			case previous == '=':
				bare = true
			}
			if b > ' ' {
				previous = b
			}
		}
	}
	return g, false
}

// endsName reports whether the text after a match of the name shows that it is not
// part of a longer name.
func endsName(text []byte) bool {
	return len(text) > 0 && strings.IndexByte(" \t\r\n/>", text[0]) >= 0
}
