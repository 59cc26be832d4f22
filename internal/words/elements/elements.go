// Package elements finds the elements of XML and HTML among the tokens of a corpus.
//
// A tag's name is a word like any other, and its brackets lie in the separators around it. So the
// content of an element starts and ends inside a separator:
//
//	tokens     <   b   >"   sea   "</   b   >
//	content             "   sea   "
//
// The caller searches for the element's name, and offers each occurrence to a [Pairer]. The pairer
// decides which occurrences are tags, and returns the content between them. A text that was stored without
// its markup has no such words, so the caller then gives the place of each tag.
package elements

import (
	"cmp"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
)

// An Element is the content between two tags. It starts at byte Skip of the separator at Open, and ends
// before byte Keep of the separator at Close. If the element runs to the end of its document, Close is
// that end.
type Element struct {
	Open, Close document.Pos
	Skip, Keep  int
}

// Content returns the part of the separator at pos that lies in the element.
func (e Element) Content(pos document.Pos, text []byte) []byte {
	if pos == e.Close {
		text = text[:e.Keep]
	}
	if pos == e.Open {
		text = text[min(e.Skip, len(text)):]
	}
	return text
}

// A Pairer pairs the opening and closing tags of one name in one document. An element that is never
// closed, as HTML allows, ends where the next element of the same name starts. A Pairer must be used
// inside the corpus's guard.
type Pairer struct {
	Corpus *corpus.Corpus
	// Lead and Trail are any punctuation that the name has before its first word and after its last,
	// such as the underscore of "_id".
	Lead, Trail string
	// The document is the tokens from Start up to End.
	Start, End document.Pos

	all  []Element    // in the order of their opening tags
	open []int        // the elements that are not yet closed, as indexes of all
	done document.Pos // where the last tag ends
	near excerpt      // around the last place that was given
}

// Offer takes the next occurrence of the name, as the positions of its first and last words. It ignores
// an occurrence that is not the name of a tag.
func (p *Pairer) Offer(first, last document.Pos) {
	if first <= max(p.done, p.Start) {
		return
	}
	if tag, ok := p.tagAt(first, last); ok {
		p.take(tag)
	}
}

// take pairs the next tag.
func (p *Pairer) take(tag tag) {
	p.done = tag.end
	switch inner := len(p.open) - 1; {
	case tag.closing && inner >= 0:
		e := &p.all[p.open[inner]]
		e.Close, e.Keep, p.open = tag.start, tag.keep, p.open[:inner]
	case !tag.closing && !tag.empty:
		if inner >= 0 && p.open[inner] == len(p.all)-1 {
			e := &p.all[p.open[inner]]
			e.Close, e.Keep = tag.start, tag.keep
		}
		p.open, p.all = append(p.open, len(p.all)), append(p.all, Element{Open: tag.end, Skip: tag.skip, Close: p.End})
	}
}

// Outermost returns the elements that lie inside no other, in order. The pairer must not be used
// afterwards.
func (p *Pairer) Outermost() []Element {
	var reached Element
	return slices.DeleteFunc(p.all, func(e Element) bool {
		inner := cmp.Or(cmp.Compare(e.Close, reached.Close), cmp.Compare(e.Keep, reached.Keep)) <= 0
		if !inner {
			reached = e
		}
		return inner
	})
}
